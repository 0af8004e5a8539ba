package org.kalends.gateway.push;

import org.kalends.contracts.DataType;
import org.kalends.json.Id;

/** What has a state: one data type in one account. */
record Place(Id accountId, DataType type) {}
