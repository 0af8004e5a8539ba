package org.kalends.jmap.query;

/** A Comparator of RFC 8620, over the data type's own sortable properties P. */
public record Sort<P>(P property, boolean isAscending, Collation collation) {}
