package org.kalends.process.deployment;

import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPeer;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPort;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/** Works out, by Kubernetes' rules and without any traffic, which connections an overlay's policies allow. */
final class Network {
    private static final String NAMESPACE = "kalends";

    private final List<NetworkPolicySpec> policies;
    private final List<Host> hosts = new ArrayList<>();

    /** A pod has a namespace and labels, and anything else an address. */
    record Host(String name, String namespace, Map<String, String> labels, String address, Map<String, Integer> ports) {
        static Host pod(String name, String namespace, Map<String, String> labels, Integer... ports) {
            return new Host(name, namespace, labels, null, unnamed(ports));
        }

        static Host outside(String name, String address, Integer... ports) {
            return new Host(name, null, Map.of(), address, unnamed(ports));
        }

        private static Map<String, Integer> unnamed(Integer... ports) {
            return Stream.of(ports).collect(Collectors.toMap(String::valueOf, port -> port));
        }

        boolean isOurs() {
            return NAMESPACE.equals(namespace);
        }
    }

    Network(Overlay overlay, List<Host> others) {
        policies = overlay.all(NetworkPolicy.class).stream()
                .map(NetworkPolicy::getSpec)
                .toList();
        overlay.pods()
                .forEach((name, pod) -> hosts.add(new Host(
                        name,
                        NAMESPACE,
                        pod.getMetadata().getLabels(),
                        null,
                        overlay.container(name).getPorts().stream()
                                .collect(Collectors.toMap(ContainerPort::getName, ContainerPort::getContainerPort)))));
        hosts.addAll(others);
    }

    /** Each TCP connection to or from the namespace, as {@code from > to:port}. */
    Set<String> allowed() {
        Set<String> allowed = new TreeSet<>();
        for (Host from : hosts) {
            for (Host to : hosts) {
                to.ports().values().stream()
                        .filter(port ->
                                (from.isOurs() || to.isOurs()) && mayLeave(from, to, port) && mayEnter(from, to, port))
                        .forEach(port -> allowed.add(from.name() + " > " + to.name() + ":" + port));
            }
        }
        return allowed;
    }

    private boolean mayLeave(Host from, Host to, int port) {
        List<NetworkPolicySpec> governing = governing(from, "Egress");
        return governing.isEmpty()
                || governing.stream()
                        .flatMap(policy -> policy.getEgress().stream())
                        .anyMatch(rule -> includes(rule.getTo(), to) && includes(rule.getPorts(), to, port));
    }

    private boolean mayEnter(Host from, Host to, int port) {
        List<NetworkPolicySpec> governing = governing(to, "Ingress");
        return governing.isEmpty()
                || governing.stream()
                        .flatMap(policy -> policy.getIngress().stream())
                        .anyMatch(rule -> includes(rule.getFrom(), from) && includes(rule.getPorts(), to, port));
    }

    private List<NetworkPolicySpec> governing(Host host, String direction) {
        return policies.stream()
                .filter(policy -> host.isOurs()
                        && policy.getPolicyTypes().contains(direction)
                        && Selectors.matches(policy.getPodSelector(), host.labels()))
                .toList();
    }

    private static boolean includes(List<NetworkPolicyPort> ports, Host to, int port) {
        return ports.isEmpty()
                || ports.stream()
                        .filter(each -> each.getProtocol().equals("TCP"))
                        .map(NetworkPolicyPort::getPort)
                        .map(each -> each.getStrVal() == null
                                ? each.getIntVal()
                                : to.ports().get(each.getStrVal()))
                        .anyMatch(Integer.valueOf(port)::equals);
    }

    private static boolean includes(List<NetworkPolicyPeer> peers, Host host) {
        return peers.isEmpty() || peers.stream().anyMatch(peer -> is(peer, host));
    }

    private static boolean is(NetworkPolicyPeer peer, Host host) {
        if (peer.getIpBlock() != null) {
            return host.address() != null
                    && new IpAddressMatcher(peer.getIpBlock().getCidr()).matches(host.address())
                    && peer.getIpBlock().getExcept().stream()
                            .noneMatch(range -> new IpAddressMatcher(range).matches(host.address()));
        }
        boolean inNamespace = peer.getNamespaceSelector() == null
                ? host.isOurs()
                : host.namespace() != null
                        && Selectors.matches(
                                peer.getNamespaceSelector(), Map.of("kubernetes.io/metadata.name", host.namespace()));
        return inNamespace
                && (peer.getPodSelector() == null || Selectors.matches(peer.getPodSelector(), host.labels()));
    }
}
