package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.kernel.Guest;
import io.tyet.app.lab.LabRouter;
import io.tyet.app.lab.RealNetwork;
import org.junit.jupiter.api.Test;

class SegmentRoutingIT {
  @Test
  void labelsAndSidsForwardInTheKernel() throws Exception {
    Cli.require(LabRouter.hasFrr(), "FRR");
    assertThat(Guest.checks(Guest.run("segments.sh", RealNetwork.FRR)))
        .containsExactly(
            "pings cross Tyet and FRR by labels",
            "a deleted label is put back",
            "a missing sysctl is reported, and the labels go",
            "TI-LFA with mpls carries traffic over a cut",
            "labels outlast the process",
            "a restart keeps the labels and sweeps a stale one",
            "labels go with their setting",
            "a packet follows an SRv6 list off the shortest path",
            "TI-LFA with seg6 carries traffic over a cut",
            "a stop removes the SIDs");
  }
}
