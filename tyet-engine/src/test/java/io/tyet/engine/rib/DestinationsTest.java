package io.tyet.engine.rib;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DestinationsTest {
  @Test
  void oldVersionsOfAnLspDoNotPileUpWhileNothingIsBundled() {
    Destinations destinations = new Destinations();
    for (int version = 0; version < 1_000; version++) {
      Offers offers = new Offers(Advert.NONE, destinations);
      destinations.markUnbundled(offers);
      offers.withdraw();
    }
    assertThat(destinations.unbundledCount()).isEqualTo(1);
  }
}
