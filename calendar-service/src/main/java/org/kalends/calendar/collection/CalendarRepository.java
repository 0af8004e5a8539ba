package org.kalends.calendar.collection;

import org.kalends.calendar.account.AccountRepository;

interface CalendarRepository extends AccountRepository<CalendarRow> {}
