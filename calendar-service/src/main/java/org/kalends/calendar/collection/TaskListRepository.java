package org.kalends.calendar.collection;

import org.kalends.calendar.account.AccountRepository;

interface TaskListRepository extends AccountRepository<TaskListRow> {}
