package org.kalends.gateway.edge;

import org.kalends.contracts.caldav.DavRequest;
import org.kalends.contracts.calls.FeedRequest;
import org.kalends.contracts.calls.RsvpVisit;

/** The public paths. */
public final class Routes {
    public static final String SESSION = "/.well-known/jmap";
    public static final String JMAP = "/jmap/**";
    public static final String API = "/jmap/api";
    public static final String UPLOAD = "/jmap/upload/{accountId}";
    /** The file's name follows. */
    public static final String DOWNLOAD = "/jmap/download/{accountId}/{blobId}/";

    public static final String EXPORT = "/jmap/export/{accountId}";
    public static final String EVENT_SOURCE = "/jmap/events";
    public static final String WEBSOCKET = "/jmap/ws";
    public static final String FEED = FeedRequest.PUBLIC_PATH;
    public static final String RSVP = RsvpVisit.PUBLIC_PATH;
    public static final String CALDAV_DISCOVERY = "/.well-known/caldav";
    public static final String DAV = DavRequest.ROOT + "/**";
    public static final String ADMIN = "/admin/**";

    private Routes() {}
}
