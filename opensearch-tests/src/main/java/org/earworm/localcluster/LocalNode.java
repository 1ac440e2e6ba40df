package org.earworm.localcluster;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.opensearch.common.settings.Settings;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.node.NodeValidationException;
import org.opensearch.transport.Netty4Plugin;

/**
 * An OpenSearch node with only the network module. The arguments are its settings, as key=value.
 */
public final class LocalNode extends Node {
  private LocalNode(Settings settings) {
    super(
        InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "node"),
        List.of(Netty4Plugin.class),
        true);
  }

  public static void main(String[] args) throws IOException {
    Settings.Builder settings = Settings.builder();
    for (String setting : args) {
      String[] parts = setting.split("=", 2);
      settings.put(parts[0], parts[1]);
    }
    try {
      new LocalNode(settings.build()).start();
      // Standard input closes when the parent process exits for any reason.
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (RuntimeException | NodeValidationException e) {
      Logger.getGlobal().log(Level.SEVERE, "The node failed", e);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }
}
