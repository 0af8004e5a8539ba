package org.kalends.calendar.people;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kalends.calendar.principal.Addresses;
import org.kalends.calendar.principal.Principals;
import org.kalends.contracts.directory.DirectoryEntity.Principal;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.get.GetSource;
import org.kalends.jmap.query.Filter;
import org.kalends.jmap.query.QuerySource;
import org.kalends.jmap.query.Sort;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** The directory as one user sees it, for /get and /query. */
record PrincipalSource(Principals principals, PrincipalView view)
        implements GetSource, QuerySource<BiPredicate<Id, Principal>, Function<Principal, String>> {
    private static final Map<String, Function<Principal, String>> SORTABLE = Map.of(
            "name", Principal::name,
            "email", principal -> Objects.toString(principal.email(), ""),
            "type", PrincipalView::type);

    @Override
    public boolean hasProperty(String name) {
        return view.hasProperty(name);
    }

    @Override
    public List<Id> ids(int limit) {
        return principals.ids(limit);
    }

    @Override
    public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
        return principals.find(ids).entrySet().stream()
                .map(each -> view.toJson(each.getKey(), each.getValue()))
                .toList();
    }

    @Override
    public BiPredicate<Id, Principal> condition(Arguments properties) {
        Optional<Set<String>> accountIds = properties.strings("accountIds").map(HashSet::new);
        Optional<String> email = properties.string("email").map(PrincipalSource::fold);
        Optional<String> name = properties.string("name").map(PrincipalSource::fold);
        Optional<String> text = properties.string("text").map(PrincipalSource::fold);
        Optional<String> type = properties.string("type");
        Optional<String> timeZone = properties.string("timeZone");
        Optional<String> address = properties.string("calendarAddress");
        return (id, principal) -> accountIds.stream().allMatch(ids -> ids.contains(id.value()) && view.hasAccount(id))
                && email.stream().allMatch(wanted -> contains(principal.email(), wanted))
                && name.stream().allMatch(wanted -> contains(principal.name(), wanted))
                && text.stream()
                        .allMatch(wanted -> contains(principal.name(), wanted)
                                || contains(principal.email(), wanted)
                                || contains(principal.description(), wanted))
                && type.stream().allMatch(PrincipalView.type(principal)::equals)
                && timeZone.stream().allMatch(wanted -> wanted.equals(principal.timeZone()))
                && address.stream()
                        .allMatch(wanted -> CalendarAddress.parse(wanted)
                                .filter(Addresses.claimableBy(principal)::contains)
                                .isPresent());
    }

    @Override
    public Optional<Function<Principal, String>> sortProperty(String name) {
        return Optional.ofNullable(SORTABLE.get(name));
    }

    /** Ties are oldest first. */
    @Override
    public List<Id> run(Filter<BiPredicate<Id, Principal>> filter, List<Sort<Function<Principal, String>>> sort) {
        Comparator<Principal> order = Comparator.comparingInt(unused -> 0);
        for (Sort<Function<Principal, String>> each : sort) {
            Map<String, byte[]> keys = new HashMap<>();
            Comparator<Principal> ascending = Comparator.comparing(
                    principal -> keys.computeIfAbsent(each.property().apply(principal), each.collation()::key),
                    Arrays::compareUnsigned);
            order = order.thenComparing(each.isAscending() ? ascending : ascending.reversed());
        }
        return principals.all().entrySet().stream()
                .filter(each -> filter.test(condition -> condition.test(each.getKey(), each.getValue())))
                .sorted(Map.Entry.comparingByValue(order))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public boolean canCalculateChanges() {
        return true;
    }

    private static boolean contains(@Nullable String text, String folded) {
        return text != null && fold(text).contains(folded);
    }

    /** Upper case, since the lower case of a sigma depends on where a word ends. */
    private static String fold(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    }
}
