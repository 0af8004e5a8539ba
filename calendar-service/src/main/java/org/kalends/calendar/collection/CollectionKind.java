package org.kalends.calendar.collection;

import org.kalends.contracts.DataType;
import org.kalends.jmap.Capability;
import org.kalends.jmap.SetError;

/** What tells calendars and task lists apart. Everything else in this package serves both. */
enum CollectionKind {
    CALENDAR(
            DataType.CALENDAR,
            Capability.CALENDARS,
            "calendar",
            "event",
            "onDestroyRemoveEvents",
            SetError.Type.CALENDAR_HAS_EVENT),
    TASK_LIST(
            DataType.TASK_LIST,
            Capability.TASKS,
            "task list",
            "task",
            "onDestroyRemoveTasks",
            SetError.Type.TASK_LIST_HAS_TASK);

    private final DataType type;
    private final Capability capability;
    private final String noun;
    private final String item;
    private final String removeItemsArgument;
    private final SetError.Type notEmpty;

    CollectionKind(
            DataType type,
            Capability capability,
            String noun,
            String item,
            String removeItemsArgument,
            SetError.Type notEmpty) {
        this.type = type;
        this.capability = capability;
        this.noun = noun;
        this.item = item;
        this.removeItemsArgument = removeItemsArgument;
        this.notEmpty = notEmpty;
    }

    DataType type() {
        return type;
    }

    Capability capability() {
        return capability;
    }

    /** What an error calls it. */
    String noun() {
        return noun;
    }

    /** What an error calls a thing in it. */
    String item() {
        return item;
    }

    String removeItemsArgument() {
        return removeItemsArgument;
    }

    SetError.Type notEmpty() {
        return notEmpty;
    }

    CollectionProperties properties() {
        return this == CALENDAR ? CollectionProperties.OF_CALENDARS : CollectionProperties.OF_TASK_LISTS;
    }

    ShareWith shareWith() {
        return this == CALENDAR ? ShareWith.OF_CALENDARS : ShareWith.OF_TASK_LISTS;
    }
}
