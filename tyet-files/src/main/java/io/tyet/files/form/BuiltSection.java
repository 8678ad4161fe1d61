package io.tyet.files.form;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A section whose settings go into a builder, in the order in which they are declared. */
public final class BuiltSection<T, B> extends Section<T> {
  private final List<Step<B>> steps = new ArrayList<>();

  /** Reads some of a mapping's settings into a builder. */
  @FunctionalInterface
  public interface Step<B> {
    void take(B builder, Settings given) throws FileException;
  }

  public BuiltSection(String name, T usual) {
    super(name, usual);
  }

  public <V> Setting<V> add(
      String name, Form<V> form, Getter<T, V> getter, BiConsumer<B, V> setter, String meaning) {
    Setting<V> setting = add(name, form, getter, meaning);
    steps.add((builder, given) -> {
      if (setting.isRequired() || given.has(name)) {
        setter.accept(builder, setting.in(given));
      }
    });
    return setting;
  }

  /** Puts the settings of a part in this same mapping, with the step that reads them. */
  public <P> void include(Section<P> other, Getter<T, P> part, Step<B> step) {
    include(other, part);
    steps.add(step);
  }

  /** Adds all the settings of another section with the same builder. */
  public void include(BuiltSection<T, B> other) {
    include(other, whole -> whole);
    steps.addAll(other.steps);
  }

  /** Reads whichever of the settings are there into a builder. */
  public B fill(Settings given, B builder) throws FileException {
    for (Step<B> step : steps) {
      step.take(builder, given);
    }
    return builder;
  }

  public Form<T> form(Supplier<B> builder, Function<B, T> build) {
    return form(given -> build.apply(fill(given, builder.get())));
  }
}
