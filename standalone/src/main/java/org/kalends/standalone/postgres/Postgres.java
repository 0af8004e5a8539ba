package org.kalends.standalone.postgres;

/** A PostgreSQL server that an instance starts, administers and stops. */
public interface Postgres {
    /** Starts the server, and returns the superuser's login to the database that the services share. */
    Login start();

    /** Does nothing if the server is not running. */
    void stop();
}
