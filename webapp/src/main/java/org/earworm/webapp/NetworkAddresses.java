package org.earworm.webapp;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** This machine's addresses on its networks. */
public final class NetworkAddresses {
  /** The interfaces of containers, virtual machines and tunnels, which a phone is seldom on. */
  private static final Pattern VIRTUAL =
      Pattern.compile(
          "(?i)(docker|br-|veth|virbr|vmnet|vbox|cni|podman|lxc|u?tun|tap|wg|bridge).*|.*(virtual|hyper-v).*");

  private NetworkAddresses() {}

  /** Returns the IPv4 addresses, with the likeliest to be on the home network first. */
  public static List<String> list() throws IOException {
    return NetworkInterface.networkInterfaces()
        .sorted(
            Comparator.comparing(
                network -> VIRTUAL.matcher(String.valueOf(network.getDisplayName())).matches()))
        .flatMap(NetworkInterface::inetAddresses)
        .filter(ip -> ip instanceof Inet4Address && !ip.isLoopbackAddress())
        .sorted(Comparator.comparing(InetAddress::isLinkLocalAddress))
        .map(InetAddress::getHostAddress)
        .toList();
  }
}
