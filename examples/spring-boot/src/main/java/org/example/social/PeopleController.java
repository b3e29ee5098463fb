package org.example.social;

import org.example.social.PersonRepository.Scored;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@RequestMapping("/people")
@Transactional(readOnly = true)
class PeopleController {
  private final PersonRepository people;

  PeopleController(PersonRepository people) {
    this.people = people;
  }

  @GetMapping("/influence")
  Page<Scored> influence(
      @RequestParam(defaultValue = "0.85") double damping,
      @RequestParam(defaultValue = "0") int page,
      @RequestParam(defaultValue = "20") int size) {
    return people.influence(damping, PageRequest.of(page, size));
  }

  @GetMapping("/{id}/suggestions")
  Page<Scored> suggestions(
      @PathVariable long id,
      @RequestParam(defaultValue = "0") int page,
      @RequestParam(defaultValue = "20") int size) {
    find(id);
    return people.suggestions(id, PageRequest.of(page, size));
  }

  @GetMapping("/{id}/reach")
  long reach(@PathVariable long id, @RequestParam(defaultValue = "2") int hops) {
    find(id);
    return people.reach(id, hops);
  }

  /** Returns the idol's new number of fans, which the view has within this transaction. */
  @PutMapping("/{id}/idols/{idol}")
  @Transactional
  long follow(@PathVariable long id, @PathVariable long idol) {
    find(id).follow(find(idol));
    people.flush();
    return people.fans(idol);
  }

  private Person find(long id) {
    return people.findById(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }
}
