package io.tyet.engine.lsdb;

import io.tyet.engine.config.MetricStyle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fragment's links, usable or not, and the style of its TLVs. A link may be there in both
 * styles.
 */
public record Links(List<Neighbor> neighbors, @Nullable MetricStyle style) {}
