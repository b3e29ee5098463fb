package org.example.social;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.closeTo;
import static org.hamcrest.Matchers.contains;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import jakarta.persistence.EntityManager;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.jdbc.DataSourceProperties;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.JdkClientHttpRequestFactoryBuilder;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.transaction.annotation.Transactional;

@SpringBootTest
@AutoConfigureMockMvc
class SocialApplicationTest {
  @Autowired private MockMvc web;

  @Test
  void suggestionsComeInPages() throws Exception {
    web.perform(get("/people/1/suggestions?size=1"))
        .andExpect(jsonPath("$.content[*].name", contains("Di")))
        .andExpect(jsonPath("$.content[0].score").value(2.0))
        .andExpect(jsonPath("$.page.totalElements").value(2));
    web.perform(get("/people/1/suggestions?size=1&page=1"))
        .andExpect(jsonPath("$.content[*].name", contains("Ed")));
  }

  @Test
  void aLoopRunsInAReadOnlyTransaction() throws Exception {
    web.perform(get("/people/influence?size=2"))
        .andExpect(jsonPath("$.content[*].name", contains("Di", "Ann")))
        .andExpect(jsonPath("$.content[0].score", closeTo(0.307630, 1e-5)));
    web.perform(get("/people/6/reach?hops=2")).andExpect(content().string("3"));
  }

  @Test
  @Transactional
  void theViewAndTheLoopSeeWhatHibernateWrites() throws Exception {
    web.perform(put("/people/1/idols/6")).andExpect(content().string("1"));
    web.perform(put("/people/2/idols/6")).andExpect(content().string("2"));
    web.perform(get("/people/influence?size=1&page=5"))
        .andExpect(jsonPath("$.content[*].name", contains("Ed")));
  }

  @Test
  void aQuoteThatHidesAParameterGetsAHelp(@Autowired EntityManager entities) {
    String query = "SELECT val FROM MATLANG($$ F' $$) t WHERE col = :id";
    assertThatThrownBy(() -> entities.createNativeQuery(query).getResultList())
        .hasMessageContaining("write A^T");
  }

  @Test
  void hibernateKeepsSlicesAndLoops(@Autowired EntityManager entities) {
    assertThat(count(entities, "F[:id, :]")).isEqualTo(2);
    assertThat(count(entities, "x := unit(people, :id); repeat 2 { x := F * x; } x")).isEqualTo(4);
  }

  private static int count(EntityManager entities, String program) {
    return entities
        .createNativeQuery("SELECT val FROM MATLANG($$ " + program + " $$) t")
        .setParameter("id", 1)
        .getResultList()
        .size();
  }

  @Test
  void flywayTakesTheUrlByItself(@Autowired DataSourceProperties source) {
    Flyway flyway =
        Flyway.configure()
            .dataSource(source.getUrl(), source.getUsername(), source.getPassword())
            .load();
    assertThat(flyway.info().current().getDescription()).isEqualTo("matrices");
  }

  @Test
  void theDependencyChangesNothingElse(@Autowired ApplicationContext context) throws Exception {
    assertThat(ClientHttpRequestFactoryBuilder.detect())
        .isInstanceOf(JdkClientHttpRequestFactoryBuilder.class);
    assertThat(context.getBeanDefinitionNames()).noneMatch(name -> name.matches("(?i).*jooq.*"));
    web.perform(get("/people/influence").accept("application/yaml"))
        .andExpect(status().isNotAcceptable());
  }
}
