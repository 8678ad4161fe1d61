package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VrfIT {
  @Test
  void twoVrfsWithTheSameAddressesRouteApart() throws Exception {
    assertThat(Guest.checks(Guest.run("vrfs.sh")))
        .containsExactly(
            "red routes apart",
            "blue routes apart",
            "the main table is empty",
            "BFD runs in a VRF",
            "the router follows a VRF that is made again");
  }
}
