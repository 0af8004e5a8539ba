package org.kalends.alert.push;

import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Tells the addresses of the public Internet from all others, after IANA's registries of special purposes. */
final class PublicAddresses {
    private static final List<Range> SPECIAL_V4 = Stream.of(
                    "0.0.0.0/8",
                    "10.0.0.0/8",
                    "100.64.0.0/10",
                    "127.0.0.0/8",
                    // Azure's platform address, which only looks public.
                    "168.63.129.16/32",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24",
                    "192.0.2.0/24",
                    "192.88.99.0/24",
                    "192.168.0.0/16",
                    "198.18.0.0/15",
                    "198.51.100.0/24",
                    "203.0.113.0/24",
                    "224.0.0.0/3")
            .map(Range::of)
            .toList();

    /** It leaves out loopback, local and multicast addresses, and the mapped and compatible forms of IPv4. */
    private static final Range GLOBAL_V6 = Range.of("[2000::]/3");

    /** Protocol assignments (Teredo among them), 6to4, and two for documentation. */
    private static final List<Range> SPECIAL_V6 = Stream.of(
                    "[2001::]/23", "[2002::]/16", "[2001:db8::]/32", "[3fff::]/20")
            .map(Range::of)
            .toList();

    /** On a network without IPv4, this is how every IPv4-only push service is reached. */
    private static final Range NAT64 = Range.of("[64:ff9b::]/96");

    private PublicAddresses() {}

    static boolean isPublic(InetAddress address) {
        byte[] octets = address.getAddress();
        if (octets.length == 4) {
            return isPublicV4(octets);
        }
        if (NAT64.contains(octets)) {
            return isPublicV4(Arrays.copyOfRange(octets, 12, 16));
        }
        return GLOBAL_V6.contains(octets)
                && SPECIAL_V6.stream().noneMatch(range -> range.contains(octets))
                && !isIsatap(octets);
    }

    private static boolean isPublicV4(byte[] octets) {
        return SPECIAL_V4.stream().noneMatch(range -> range.contains(octets));
    }

    /** RFC 5214 section 6.1: under any prefix, a tunnel to the IPv4 address that follows. */
    private static boolean isIsatap(byte[] octets) {
        return (ByteBuffer.wrap(octets).getInt(8) & 0xfcffffff) == 0x00005efe;
    }

    private record Range(BigInteger prefix, int hostBits) {
        static Range of(String cidr) {
            String[] parts = cidr.split("/", 2);
            byte[] first = Hosts.literal(parts[0]).orElseThrow().getAddress();
            int hostBits = first.length * Byte.SIZE - Integer.parseInt(parts[1]);
            return new Range(new BigInteger(1, first).shiftRight(hostBits), hostBits);
        }

        boolean contains(byte[] address) {
            return new BigInteger(1, address).shiftRight(hostBits).equals(prefix);
        }
    }
}
