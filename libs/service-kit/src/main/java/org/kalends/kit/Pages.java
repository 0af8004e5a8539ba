package org.kalends.kit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Cuts work into parts that fit one statement, call or message. */
public final class Pages {
    private Pages() {}

    /** In order. None is empty, and only the last is shorter than {@code size}. */
    public static <T> List<List<T>> of(Collection<T> items, int size) {
        List<T> all = List.copyOf(items);
        List<List<T>> pages = new ArrayList<>();
        for (int from = 0; from < all.size(); from += size) {
            pages.add(all.subList(from, from + Math.min(size, all.size() - from)));
        }
        return pages;
    }
}
