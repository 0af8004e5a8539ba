package org.kalends.calendar.identity;

import org.kalends.calendar.account.AccountRepository;

interface IdentityRepository extends AccountRepository<IdentityRow> {}
