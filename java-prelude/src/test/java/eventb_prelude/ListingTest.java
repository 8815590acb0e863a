package eventb_prelude;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sets that generated code holds as text, which a user may edit. */
class ListingTest {
  private static final Object[] NO_TERMS = {};

  @Test
  void rowsAreOneText() {
    assertEquals(BSet.of(-3L, 12L), Listing.read(Numbers.LONG, NO_TERMS, "{1", "2, -3, ", "12}"));
  }

  @Test
  void mapletsGroupToTheLeft() {
    BRelation<Pair<Integer, Boolean>, Pair<Integer, Integer>> relation =
        Listing.read(Numbers.INT, new Object[] {false, true}, "{1|->$1|->(2|->3)}");
    assertEquals(BRelation.singleton(Pair.of(1, true), Pair.of(2, 3)), relation);
  }

  @Test
  void aSetOfPairsIsARelationAtAnyDepth() {
    BSet<BSet<Pair<Integer, Integer>>> sets = Listing.read(Numbers.INT, NO_TERMS, "{{1|->2}}");
    assertInstanceOf(BRelation.class, sets.first());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"{1, x}; a number; x}", "{1 2}; }; 2}", "{1}}; the end; }", "{(1|->2; ); ''"})
  void aMistakeIsShown(String text, String expected, String rest) {
    Exception failure =
        assertThrows(
            IllegalArgumentException.class, () -> Listing.read(Numbers.INT, NO_TERMS, text));
    assertEquals(
        "expected " + expected + " in a listing, at \"" + rest + "\"", failure.getMessage());
  }
}
