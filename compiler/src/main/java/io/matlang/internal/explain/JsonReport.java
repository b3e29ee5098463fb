package io.matlang.internal.explain;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.matlang.internal.classify.QueryClass;
import io.matlang.internal.classify.Witness;
import io.matlang.internal.logic.Rule;
import io.matlang.internal.logic.RulePrinter;
import io.matlang.internal.syntax.Diagnostic;
import io.matlang.internal.syntax.Span;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Writes an analysis for programs. */
final class JsonReport {
  private final JsonGenerator json;
  private final RulePrinter printer;

  private JsonReport(JsonGenerator json, RulePrinter printer) {
    this.json = json;
    this.printer = printer;
  }

  static String write(Analysis analysis) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new JsonReport(json, analysis.parts().printer()).analysis(analysis);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void analysis(Analysis analysis) throws IOException {
    Rule rule = analysis.rule();
    json.writeStartObject();
    json.writeBooleanField("conjunctive", analysis.isConjunctive());
    flags(analysis::isWithin);
    strings("shape", List.of(rule.shape().rows().toString(), rule.shape().cols().toString()));
    json.writeStringField("semiring", rule.semiring().name());
    json.writeStringField("rules", analysis.rules());
    json.writeArrayFieldStart("parts");
    for (Part part : analysis.parts().list()) {
      part(part);
    }
    json.writeEndArray();
    strings("boundaries", GuaranteeEnds.of(rule));
    strings("lowerBounds", analysis.lowerBounds().claims());
    json.writeStringField(
        "equivalent", analysis.respelling().map(Analysis.Respelling::expression).orElse(null));
    json.writeStringField("twoVariableFormula", analysis.twoVariableFormula().orElse(null));
    for (Analysis.Section section :
        Stream.concat(analysis.program().stream(), analysis.sections().stream()).toList()) {
      json.writeStringField(section.key(), section.text());
    }
    json.writeEndObject();
  }

  private void flags(Predicate<QueryClass> isWithin) throws IOException {
    json.writeBooleanField("acyclic", isWithin.test(QueryClass.ACYCLIC));
    json.writeBooleanField("freeConnex", isWithin.test(QueryClass.FREE_CONNEX));
    json.writeBooleanField("qHierarchical", isWithin.test(QueryClass.Q_HIERARCHICAL));
  }

  private void part(Part part) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", part.name());
    json.writeStringField("rule", part.rule());
    flags(part.queryClass()::isWithin);
    json.writeArrayFieldStart("witnesses");
    for (Witness witness : part.classification().witnesses()) {
      witness(witness);
    }
    json.writeEndArray();
    Guarantees guarantees = Guarantees.of(part);
    json.writeStringField("preprocessing", guarantees.preprocessing());
    json.writeStringField("delay", guarantees.delay());
    json.writeStringField("update", guarantees.update());
    json.writeArrayFieldStart("joinTree");
    for (TreeNode node :
        part.joinTree().map(root -> TreeNode.list(root, printer)).orElse(List.of())) {
      json.writeStartObject();
      json.writeNumberField("parent", node.parent());
      json.writeStringField("label", node.label());
      json.writeBooleanField("connex", node.connex());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void witness(Witness witness) throws IOException {
    json.writeStartObject();
    json.writeStringField("refutes", witness.kind().refutes().toString());
    json.writeStringField("reason", Prose.reason(witness, printer));
    strings("variables", witness.variables().stream().map(printer.names()::of).toList());
    strings("atoms", witness.atoms().stream().map(atom -> atom.text(printer)).toList());
    Span origin = witness.culprit().origin();
    if (!origin.isNone()) {
      json.writeObjectFieldStart("operator");
      json.writeStringField("text", Diagnostic.abbreviate(origin.text()));
      json.writeStringField("source", origin.position().source());
      json.writeNumberField("line", origin.position().line());
      json.writeNumberField("column", origin.position().column());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void strings(String name, List<String> values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }
}
