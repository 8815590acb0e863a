package eventb_prelude;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Questions about infinite and huge sets that have to be answered, or refused. */
class SymbolicSetTest {
  private static final BSet<Integer> NATURALS = NAT.instance;
  private static final BSet<Integer> BILLION = Enumerated.of(1, 1_000_000_000);
  private static final BRelation<Integer, Integer> ZEROS = BRelation.cross(NATURALS, BSet.of(0));

  @Test
  void aLargeTableOfIntegersIsComputedOnce() {
    int[] calls = {0};
    BSet<Integer> keys = Enumerated.of(1, 3_000_000);
    BRelation<Integer, Integer> rule = BRelation.lambda(keys, key -> ++calls[0] > 0 ? -key : 0);
    for (BSet<Pair<Integer, Integer>> table : List.of(rule.constant(), rule.owned())) {
      int before = calls[0];
      assertEquals(-2_999_999, BRelation.from(table).applyInt(2_999_999));
      assertEquals(before, calls[0]);
    }
  }

  @Test
  void aLargeTableThatOverflowsSomewhereStaysSymbolic() {
    BRelation<Integer, Integer> squares =
        BRelation.lambda(Enumerated.of(1, 3_000_000), key -> Math.multiplyExact(key, key)).owned();
    assertEquals(49, squares.applyInt(7));
    assertThrows(ArithmeticException.class, () -> squares.applyInt(50_000));
  }

  @Test
  void sizesAreComputed() {
    assertEquals(1_000_000_000, BILLION.card());
    assertEquals(999_999_999, BILLION.delete(7).card());
    assertEquals(1_000_000_000_000_000_000L, BRelation.cross(BILLION, BILLION).cardLong());
    assertThrows(ArithmeticException.class, BRelation.cross(BILLION, BILLION)::card);
    assertEquals(BigInteger.ONE.shiftLeft(100), Enumerated.of(1, 100).pow().cardBig());
    BSet<Integer> twenty = Enumerated.of(1, 20);
    assertEquals(2432902008176640000L, Arrow.BIJECTION.between(twenty, twenty).cardLong());
    assertThrows(IllDefinedException.class, NATURALS::card);
  }

  @Test
  void inclusionIsDecidedFromTheForm() {
    assertTrue(NAT1.instance.isProperSubset(NATURALS));
    assertEquals(NAT1.instance, NATURALS.difference(BSet.of(0)));
    assertNotEquals(NATURALS, BSet.of(1));
    assertTrue(NATURALS.pow().isSubset(INT.instance.pow()));
    assertFalse(INT.instance.pow().isSubset(NATURALS.pow()));
    assertTrue(
        Arrow.BIJECTION
            .between(NATURALS, NATURALS)
            .isSubset(Arrow.PARTIAL_FUNCTION.between(INT.instance, NATURALS)));
    assertTrue(BSet.partition(INT.instance, Numbers.INT.atMost(-1), BSet.of(0), NAT1.instance));
    assertEquals(2, NATURALS.difference(BSet.of(0, 1, 3)).min());
    assertEquals(8, NATURALS.where(x -> x * x > 50).min());
  }

  @Test
  void infiniteFunctionsWork() {
    var changed = ZEROS.override(BRelation.singleton(1, 2));
    assertEquals(List.of(0, 2), List.of(changed.apply(0), changed.apply(1)));
    assertThrows(IllDefinedException.class, () -> changed.apply(-1));
    assertThrows(IllDefinedException.class, () -> ZEROS.insert(1, 2).apply(0));
    assertTrue(Arrow.TOTAL_FUNCTION.between(NATURALS, NATURALS).has(changed));
    assertFalse(Arrow.TOTAL_INJECTION.between(NATURALS, NATURALS).has(changed));
    assertEquals(ZEROS, changed.override(BRelation.singleton(1, 0)));
    assertEquals(changed, ZEROS.override(BRelation.singleton(1, 2)));
    assertNotEquals(ZEROS, changed);
    assertTrue(Arrow.BIJECTION.between(INT.instance, INT.instance).has(Numbers.INT.succ()));
    assertEquals(NAT1.instance, Numbers.INT.succ().image(NATURALS));
    assertEquals(BRelation.singleton(1, 3), BRelation.singleton(1, 2).then(Numbers.INT.succ()));
    assertEquals(BRelation.singleton(0, 2), Numbers.INT.succ().then(BRelation.singleton(1, 2)));
    assertEquals(BRelation.singleton(4, 4), new ID<Integer>().restrictDomainTo(BSet.of(4)));
    assertThrows(ArithmeticException.class, () -> Numbers.INT.succ().apply(Integer.MAX_VALUE));
    assertEquals(1L << 31, Numbers.LONG.succ().apply((long) Integer.MAX_VALUE));
  }

  @Test
  void carrierWithoutSizeIsFiniteButNotListable() {
    BSet<Integer> rest = Numbers.carrier().difference(BSet.of(1, 2));
    assertEquals(1, Numbers.carrier().choose());
    assertEquals(3, rest.choose());
    assertTrue(rest.finite() && rest.has(1000) && !rest.has(1) && !rest.isEmpty());
    assertThrows(UndecidableException.class, rest::card);
    assertThrows(UndecidableException.class, rest::iterator);
    assertTrue(rest.has(rest.sample(new Dice(1))));
  }

  @Test
  void symbolicSetsCanBeMembers() {
    BSet<BSet<Integer>> sets = BSet.of(NATURALS, BILLION, Enumerated.of(1, 2), BSet.of(1, 2));
    assertEquals(3, sets.card());
    assertTrue(sets.has(INT.instance.intersection(NATURALS)));
    assertFalse(sets.has(NAT1.instance));
    assertEquals(NATURALS, BSet.unionOf(sets));
  }

  @Test
  void storingListsWhatCodeDefines() {
    var reciprocal = BRelation.lambda(Enumerated.of(0, 3), x -> Arithmetic.divide(6, x));
    assertEquals(3, reciprocal.apply(2));
    assertThrows(IllDefinedException.class, reciprocal::settled);
    assertEquals("1 ‥ 1000000000", BILLION.settled().describe());
    assertEquals("ℕ × {0}", ZEROS.settled().toString());
  }

  @Test
  void comprehensionFallsBackOnItsOtherHalf() {
    assertTrue(BSet.described(INT.instance, x -> evens().finite(), () -> BSet.of(1)).has(1));
    Supplier<BSet<Integer>> endless = () -> BSet.of(evens().card());
    assertEquals(BSet.of(2), BSet.described(Enumerated.of(1, 3), x -> x == 2, endless));
  }

  @Test
  void listingTheUnlistableIsRefused() {
    for (BSet<?> set : List.<BSet<?>>of(NATURALS, BILLION, ZEROS, BILLION.pow(), evens())) {
      assertFalse(set.isListable());
      assertEquals(Long.MAX_VALUE, set.listingCost());
      assertThrows(UndecidableException.class, set::iterator);
    }
    assertThrows(UndecidableException.class, () -> evens().equals(evens()));
  }

  @ParameterizedTest
  @EnumSource(Arrow.class)
  void arrowsBetweenLargeSetsCanBeSampled(Arrow arrow) {
    Dice dice = new Dice(2);
    for (BSet<Integer> side : List.of(NATURALS, Enumerated.of(1, 1500))) {
      var relations = arrow.between(side, side);
      var relation = relations.sample(dice);
      assertNotNull(relation);
      assertTrue(relations.has(relation));
    }
  }

  private static BSet<Integer> evens() {
    return NATURALS.where(x -> x % 2 == 0);
  }
}
