package org.kalends.kit.store;

import org.kalends.kit.metrics.StoreGauges;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The beans of a service's store. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(StoreSettings.class)
@Import({
    Transactions.class,
    Leases.class,
    Epochs.class,
    ChangeLog.class,
    ChangeLogPruner.class,
    Housekeeping.class,
    StoreGauges.class
})
public class Store {}
