package io.tyet.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiSemanticVersionLevel;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Programs that were compiled against a release's exported classes still compile and link. */
class ReleasedApiTest {
  private static final String JAR = "api.jar";

  @Test
  void noExportedSignatureIsRemovedOrChanged() throws Exception {
    byte[] now = signatures(ClassTransform.ACCEPT_ALL);
    Release.record(JAR, now);
    assertThat(Release.all()).isNotEmpty();
    for (Release release : Release.all()) {
      assertThat(breaks(release, now)).as("breaks of release %s", release).isEmpty();
    }
  }

  @Test
  void aRemovedMethodIsNoticed() throws Exception {
    byte[] without =
        signatures(
            ClassTransform.dropping(part ->
                part instanceof MethodModel method
                    && method.methodName().equalsString("helloMultiplier")));
    assertThat(breaks(Release.all().getFirst(), without))
        .contains("REMOVED METHOD", "helloMultiplier(int)");
  }

  private static String breaks(Release release, byte[] now) {
    JarArchiveComparatorOptions rules = new JarArchiveComparatorOptions();
    rules
        .getClassPathEntries()
        .addAll(List.of(System.getProperty("java.class.path").split(":", -1)));
    // The Java Language Specification allows both (13.4.16, 13.5.7).
    for (var harmless :
        List.of(
            JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT,
            JApiCompatibilityChangeType.METHOD_NEW_DEFAULT)) {
      rules.addOverrideCompatibilityChange(
          new JarArchiveComparatorOptions.OverrideCompatibilityChange(
              harmless, true, true, JApiSemanticVersionLevel.MINOR));
    }
    List<JApiClass> broken =
        new ArrayList<>(
            new JarArchiveComparator(rules)
                .compare(
                    new JApiCmpArchive(release.folder().resolve(JAR).toFile(), release.toString()),
                    new JApiCmpArchive(now, "now", "now")));
    broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());

    Options report = Options.newDefault();
    report.setOutputOnlyModifications(true);
    return broken.isEmpty()
        ? ""
        : broken.stream().map(JApiClass::getFullyQualifiedName).toList()
            + new StdoutOutputGenerator(report, broken).generate();
  }

  /**
   * A jar of the public classes in the packages that the modules export, with only their public
   * signatures.
   */
  private static byte[] signatures(ClassTransform change) throws Exception {
    ClassTransform withoutCode =
        ClassTransform.dropping(part ->
                (part instanceof FieldModel field && !field.flags().has(AccessFlag.PUBLIC))
                    || (part instanceof MethodModel method
                        && !method.flags().has(AccessFlag.PUBLIC)))
            .andThen(
                ClassTransform.transformingMethods(
                    MethodTransform.dropping(CodeModel.class::isInstance)));
    ClassFile files = ClassFile.of(ClassFile.ConstantPoolSharingOption.NEW_POOL);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      for (Class<?> type : exported()) {
        String name = type.getName().replace('.', '/') + ".class";
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          jar.putNextEntry(new ZipEntry(name));
          jar.write(
              files.transformClass(files.parse(in.readAllBytes()), change.andThen(withoutCode)));
        }
      }
    }
    return bytes.toByteArray();
  }

  private static List<Class<?>> exported() throws Exception {
    List<Class<?>> types = new ArrayList<>();
    for (Path module : list(Release.ROOT)) {
      Path sources = module.resolve("src/main/java");
      Path declaration = sources.resolve("module-info.java");
      Matcher exports =
          Pattern.compile("exports ([\\w.]+);")
              .matcher(Files.exists(declaration) ? Files.readString(declaration) : "");
      while (exports.find()) {
        for (Path file : list(sources.resolve(exports.group(1).replace('.', '/')))) {
          String name = file.getFileName().toString();
          if (name.matches("\\w+\\.java")) {
            addPublic(
                Class.forName(
                    exports.group(1) + "." + name.replace(".java", ""),
                    false,
                    Release.class.getClassLoader()),
                types);
          }
        }
      }
    }
    return types;
  }

  private static void addPublic(Class<?> type, List<Class<?>> types) {
    if (Modifier.isPublic(type.getModifiers())) {
      types.add(type);
      Stream.of(type.getDeclaredClasses()).forEach(nested -> addPublic(nested, types));
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
