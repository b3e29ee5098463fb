package org.example.social;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class SocialApplication {
  public static void main(String[] arguments) {
    SpringApplication.run(SocialApplication.class, arguments);
  }
}
