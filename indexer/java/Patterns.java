package indexer;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/** Regular expressions as deterministic automata, which take one step a byte whatever they say. */
public final class Patterns {
  private static final int KEPT = 32; // Every shard asks for the same ones.
  private static final Map<String, ByteRunAutomaton> COMPILED = new ConcurrentHashMap<>();

  private Patterns() {}

  /**
   * For each line, 1 if all of it matches an expression in Lucene's syntax, and 0 if not. There is
   * one more byte, which is 1 if the expression was too complex to try.
   */
  public static byte[] matching(byte[] expression, byte[] lines, int count) {
    byte[] found = new byte[count + 1];
    if (COMPILED.size() > KEPT) COMPILED.clear();
    ByteRunAutomaton automaton;
    try {
      String text = new String(expression, StandardCharsets.UTF_8);
      automaton = COMPILED.computeIfAbsent(text, Patterns::compile);
    } catch (TooComplexToDeterminizeException | StackOverflowError tooComplex) {
      found[count] = 1;
      return found;
    }
    for (int line = 0, at = 0; line < count; line++, at++) {
      int state = 0;
      for (; lines[at] != '\n'; at++) {
        if (state >= 0) state = automaton.step(state, lines[at] & 0xff);
      }
      if (state >= 0 && automaton.isAccept(state)) found[line] = 1;
    }
    return found;
  }

  private static ByteRunAutomaton compile(String expression) {
    return new ByteRunAutomaton(new RegExp(expression, RegExp.EMPTY).toAutomaton());
  }
}
