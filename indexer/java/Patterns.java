package indexer;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.util.automaton.CharacterRunAutomaton;
import org.apache.lucene.util.automaton.RegExp;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;

/** Regular expressions as deterministic automata, which take one step for each character. */
public final class Patterns {
  private static final int KEPT = 64; // Every shard asks for the same ones.
  private static final int TABLED = 0x800;
  private static final Map<String, CharacterRunAutomaton> COMPILED = new ConcurrentHashMap<>();

  private final CharacterRunAutomaton automaton;
  private final int[] starts, symbols;
  private final int[] table = new int[TABLED];

  private Patterns(CharacterRunAutomaton automaton, int[] starts, int[] symbols) {
    this.automaton = automaton;
    this.starts = starts;
    this.symbols = symbols;
    Arrays.setAll(table, this::symbol);
  }

  /**
   * For each line of UTF-8, 1 if all of it matches what indexer/query/expressions.py translated,
   * and 0 if not. One more byte is 1 if the expression was too complex to try.
   */
  public static byte[] matching(
      byte[] expression, byte[] starts, byte[] symbols, byte[] lines, int count) {
    byte[] found = new byte[count + 1];
    if (COMPILED.size() > KEPT) COMPILED.clear();
    try {
      String text = new String(expression, StandardCharsets.UTF_8);
      CharacterRunAutomaton automaton = COMPILED.computeIfAbsent(text, Patterns::compile);
      new Patterns(automaton, Ints.from(starts), Ints.from(symbols)).run(lines, count, found);
    } catch (TooComplexToDeterminizeException | StackOverflowError tooComplex) {
      found[count] = 1;
    }
    return found;
  }

  private static CharacterRunAutomaton compile(String expression) {
    return new CharacterRunAutomaton(new RegExp(expression, RegExp.EMPTY).toAutomaton());
  }

  private void run(byte[] lines, int count, byte[] found) {
    for (int line = 0, at = 0; line < count; line++, at++) {
      int state = 0;
      while (lines[at] != '\n') {
        int character = lines[at++];
        if (state < 0) continue;
        if (character < 0) {
          int following = Integer.numberOfLeadingZeros(~character << 24) - 1;
          character &= 0x3f >> following;
          for (; following > 0; following--) character = character << 6 | lines[at++] & 0x3f;
        }
        state = automaton.step(state, character < TABLED ? table[character] : symbol(character));
      }
      if (state >= 0 && automaton.isAccept(state)) found[line] = 1;
    }
  }

  private int symbol(int character) {
    int found = Arrays.binarySearch(starts, character);
    return symbols[found >= 0 ? found : -found - 2];
  }
}
