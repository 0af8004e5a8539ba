package org.kalends.standalone.client;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.kalends.json.Json;
import org.kalends.standalone.client.Contents.Item;
import org.kalends.standalone.client.Contents.Place;

/** The events or the tasks of a file, held as JSON text until they are sent. As trees they would take five times the memory. */
final class PackedEvents implements Iterable<Item> {
    private record Packed(Place place, String json) {}

    private final List<Packed> events = new ArrayList<>();

    void add(Item item) {
        events.add(new Packed(item.place(), Json.text(item.event())));
    }

    int size() {
        return events.size();
    }

    /** Fresh copies, in the order of the file. */
    @Override
    public Iterator<Item> iterator() {
        events.sort(Comparator.comparingInt(packed -> packed.place().number()));
        return events.stream()
                .map(packed -> new Item(packed.place(), Json.parseObject(packed.json())))
                .iterator();
    }
}
