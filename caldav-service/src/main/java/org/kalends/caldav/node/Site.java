package org.kalends.caldav.node;

import static org.kalends.caldav.xml.Names.caldav;
import static org.kalends.caldav.xml.Names.dav;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kalends.caldav.backend.Entries;
import org.kalends.caldav.backend.Members;
import org.kalends.caldav.backend.People;
import org.kalends.caldav.backend.Services;
import org.kalends.caldav.content.Allowance;
import org.kalends.caldav.content.Renderer;
import org.kalends.caldav.content.Shown;
import org.kalends.caldav.http.DavError;
import org.kalends.caldav.http.Exchange;
import org.kalends.caldav.http.Location;
import org.kalends.caldav.xml.Element;
import org.kalends.contracts.caldav.Home;
import org.kalends.contracts.caldav.Resource;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.springframework.util.function.SingletonSupplier;

/** The tree of nodes as one request finds it. */
public record Site(
        Exchange exchange, Services services, Renderer renderer, Limits limits, Allowance allowance, Clock clock) {
    public Location home() {
        return Location.home(exchange.user());
    }

    public Node target() {
        return find(exchange.location()).orElseThrow(DavError::notFound);
    }

    public Optional<Node> find(Location at) {
        if (at.isResourceOf(exchange.user())) {
            return find(at.parent())
                    .flatMap(parent -> parent.members()
                            .flatMap(members -> members.find(at.name()))
                            .map(resource -> resource(parent, resource)));
        }
        if (at.isCollectionOf(exchange.user())) {
            return switch (at.name()) {
                case Location.INBOX -> Optional.of(new InboxNode(this));
                case Location.OUTBOX -> Optional.of(outbox());
                default ->
                    services.collection(at.name())
                            .map(each -> new CollectionNode(this, each, () -> services.states(List.of(each))));
            };
        }
        if (at.parent().equals(Location.PRINCIPALS)) {
            return Id.parse(at.name())
                    .flatMap(
                            id -> new People(services).get(List.of(id)).stream().findFirst())
                    .map(this::principal);
        }
        if (at.equals(home())) {
            return Optional.of(new Folder(at, List.of(), Privileges.OF_HOME, this::inHome));
        }
        return Optional.ofNullable(Map.of(
                                Location.ROOT, List.of(Location.PRINCIPALS, Location.HOMES),
                                Location.PRINCIPALS, List.of(Location.principal(exchange.user())),
                                Location.HOMES, List.of(home()))
                        .get(at))
                .map(children -> new Folder(
                        at,
                        List.of(),
                        Privileges.READ,
                        () -> children.stream()
                                .flatMap(child -> find(child).stream())
                                .toList()));
    }

    /** Empty if the location is no calendar or task list of the user's. */
    public Optional<Entries> entries(Location at) {
        return at.isCollectionOf(exchange.user())
                ? services.collection(at.name()).map(each -> new Entries(services, exchange.user(), each))
                : Optional.empty();
    }

    private List<Node> inHome() {
        List<Home.Collection> collections = services.home().collections();
        Supplier<Map<Id, String>> states = SingletonSupplier.of(() -> services.states(collections))::obtain;
        List<Node> nodes = new ArrayList<>();
        collections.forEach(each -> nodes.add(new CollectionNode(this, each, states)));
        nodes.add(new InboxNode(this));
        nodes.add(outbox());
        return nodes;
    }

    private Node outbox() {
        return new Folder(
                home().child(Location.OUTBOX), List.of(caldav("schedule-outbox")), Privileges.OF_OUTBOX, List::of);
    }

    public Node principal(People.Person person) {
        return new PrincipalNode(this, person);
    }

    public ResourceNode resource(Node parent, Resource resource) {
        return new ResourceNode(this, parent, show(parent.members().orElseThrow(), resource));
    }

    public Shown show(Members members, Resource resource) {
        return renderer.show(resource, exchange.request().publicUrl(), members.accountId());
    }

    /** Any property of any node. */
    public Optional<Element> property(Node node, Prop prop) {
        return switch (prop) {
            case CURRENT_USER_PRINCIPAL -> link(prop, Location.principal(exchange.user()));
            case PRINCIPAL_COLLECTION_SET -> link(prop, Location.PRINCIPALS);
            case CURRENT_USER_PRIVILEGE_SET ->
                prop.has(node.privileges().stream()
                        .map(each -> Element.of(dav("privilege"), Element.of(each)))
                        .toList());
            case SUPPORTED_REPORT_SET ->
                prop.has(node.reports().stream()
                        .map(each -> Element.of(
                                dav("supported-report"), Element.of(dav("report"), Element.of(each.qName()))))
                        .toList());
            case SUPPORTED_COLLATION_SET ->
                node.reports().contains(Report.CALENDAR_QUERY)
                        ? prop.has(Stream.of("i;ascii-casemap", "i;octet", "i;unicode-casemap")
                                .map(each -> Element.of(caldav("supported-collation"), each))
                                .toList())
                        : Optional.empty();
            case OWNER ->
                node.property(prop)
                        .or(() -> node.location().equals(home())
                                        || node.location().parent().equals(home())
                                ? link(prop, Location.principal(exchange.user()))
                                : Optional.empty());
            default -> node.property(prop);
        };
    }

    Optional<Element> link(Prop prop, Location to) {
        return prop.has(List.of(Element.href(exchange.href(to))));
    }
}
