/** Readers of configuration files, topology files and captures. */
module io.tyet.files {
  requires transitive io.tyet.engine;
  requires java.xml;
  requires org.snakeyaml.engine;

  exports io.tyet.files;
  exports io.tyet.files.model;
}
