openapi: 3.1.0
info:
  title: Kalends admin API
  version: 0.1.0
  description: >-
    Manages principals and their credentials, shows the audit and message logs, and repairs a running deployment.
    A later release may add fields, and values of an enumeration, to any answer.
  license: {name: Apache License 2.0, identifier: Apache-2.0}
servers:
  - url: /
security:
  - adminToken: []
tags:
  - {name: Principals, description: "People, groups, rooms and resources"}
  - {name: Credentials, description: App passwords and OpenID Connect subjects}
  - {name: Logs, description: What has changed and what has been sent}
  - {name: Web Push, description: The keys by which push services know this server}
  - {name: Dead letters, description: Messages that a service could not process}
  - {name: Rebuilds, description: Checking and repairing derived copies}
  - {name: Description, description: This document}

paths:
  /admin/principals:
    get:
      operationId: listPrincipals
      tags: [Principals]
      summary: List principals
      parameters:
        - name: email
          in: query
          description: Keeps only the owner of this email or alias
          schema: {type: string}
      responses:
        "200":
          description: Oldest first
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Principal"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}
    post:
      operationId: addPrincipal
      tags: [Principals]
      summary: Add a principal
      description: >-
        An individual, location or resource gets a default calendar and, if it has an email, a default identity.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewPrincipal"}
      responses:
        "201":
          description: The principal
          headers:
            Location: {$ref: "#/components/headers/Location"}
            Kalends-Pending: {$ref: "#/components/headers/Kalends-Pending"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Principal"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/principals/{principal}:
    parameters:
      - {$ref: "#/components/parameters/principal"}
    get:
      operationId: getPrincipal
      tags: [Principals]
      summary: Get a principal
      responses:
        "200":
          description: The principal
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Principal"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}
    patch:
      operationId: changePrincipal
      tags: [Principals]
      summary: Change a principal
      description: >-
        A JSON merge patch: null clears a field, and an array is replaced whole.
      requestBody:
        required: true
        content:
          application/merge-patch+json:
            schema: {$ref: "#/components/schemas/PrincipalPatch"}
          application/json:
            schema: {$ref: "#/components/schemas/PrincipalPatch"}
      responses:
        "200":
          description: The principal as it is now
          headers:
            Kalends-Pending: {$ref: "#/components/headers/Kalends-Pending"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Principal"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}
    delete:
      operationId: deletePrincipal
      tags: [Principals]
      summary: Delete a principal
      description: >-
        Its account's data, credentials, memberships, delegations, grants and per-user properties go with it.
      responses:
        "204":
          description: Deleted
          headers:
            Kalends-Pending: {$ref: "#/components/headers/Kalends-Pending"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/principals/{principal}/app-passwords:
    parameters:
      - {$ref: "#/components/parameters/principal"}
    get:
      operationId: listAppPasswords
      tags: [Credentials]
      summary: List a principal's app passwords
      responses:
        "200":
          description: Oldest first, without secrets
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/AppPassword"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}
    post:
      operationId: addAppPassword
      tags: [Credentials]
      summary: Add an app password
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewAppPassword"}
      responses:
        "201":
          description: The app password, with its secret
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AppPasswordWithSecret"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/principals/{principal}/app-passwords/{appPassword}:
    parameters:
      - {$ref: "#/components/parameters/principal"}
      - {$ref: "#/components/parameters/appPassword"}
    delete:
      operationId: revokeAppPassword
      tags: [Credentials]
      summary: Revoke an app password
      responses:
        "204":
          description: Revoked
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/principals/{principal}/oidc-subject:
    parameters:
      - {$ref: "#/components/parameters/principal"}
    delete:
      operationId: unbindOidcSubject
      tags: [Credentials]
      summary: Unbind the OpenID Connect subject
      description: >-
        The next token with the principal's email binds a subject anew. Without a bound subject the answer is 404.
      responses:
        "204":
          description: Unbound
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/audit:
    get:
      operationId: readAuditLog
      tags: [Logs]
      summary: Read the audit log
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - name: before
          in: query
          description: The last page's `next`
          schema: {type: integer, format: int64, minimum: 1}
        - name: principal
          in: query
          description: Keeps what this principal did, and what was done to it or in its account
          schema: {$ref: "#/components/schemas/Id"}
      responses:
        "200":
          description: Newest first
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AuditPage"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}

  /admin/scheduling/messages:
    get:
      operationId: readMessageLog
      tags: [Logs]
      summary: Read the log of scheduling messages
      parameters:
        - {$ref: "#/components/parameters/limit"}
        - name: before
          in: query
          description: The last page's `next`
          schema: {type: string}
        - name: account
          in: query
          description: Keeps those from or to this account
          schema: {$ref: "#/components/schemas/Id"}
        - name: address
          in: query
          description: Keeps those from or to this email or calendar address
          schema: {type: string}
        - name: uid
          in: query
          description: Keeps those about this event or task
          schema: {type: string}
        - name: direction
          in: query
          description: Keeps those that go this way
          schema: {$ref: "#/components/schemas/Direction"}
        - name: status
          in: query
          description: Keeps those with this status
          schema: {$ref: "#/components/schemas/MessageStatus"}
        - name: outcome
          in: query
          description: Keeps those with this outcome
          schema: {$ref: "#/components/schemas/MessageOutcome"}
      responses:
        "200":
          description: Newest first
          content:
            application/json:
              schema: {$ref: "#/components/schemas/MessagePage"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}

  /admin/push/vapid-keys:
    get:
      operationId: getVapidKeys
      tags: [Web Push]
      summary: Get the public VAPID keys
      responses:
        "200":
          description: The keys in use
          content:
            application/json:
              schema: {$ref: "#/components/schemas/VapidKeys"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}
    post:
      operationId: replaceVapidKey
      tags: [Web Push]
      summary: Replace the VAPID key
      description: >-
        Subscriptions that were made with the former key end after `kalends.push.key-transition`.
      responses:
        "201":
          description: The keys in use, the new one last
          content:
            application/json:
              schema: {$ref: "#/components/schemas/VapidKeys"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/dead-letters:
    get:
      operationId: listDeadLetters
      tags: [Dead letters]
      summary: List pending dead letters
      parameters:
        - {$ref: "#/components/parameters/letterService"}
        - {$ref: "#/components/parameters/letterTopic"}
        - {$ref: "#/components/parameters/account"}
        - {$ref: "#/components/parameters/letterAfter"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: Oldest first, of all services that answered
          content:
            application/json:
              schema: {$ref: "#/components/schemas/DeadLetterPage"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        default: {$ref: "#/components/responses/Other"}

  /admin/dead-letters/replay:
    post:
      operationId: replayDeadLetters
      tags: [Dead letters]
      summary: Replay a page of pending dead letters
      description: >-
        Replays what the list shows for the same query, and takes no body. A page ends early after 20 seconds.
        To replay all, repeat it with `after` until `next` is null.
      parameters:
        - {$ref: "#/components/parameters/letterService"}
        - {$ref: "#/components/parameters/letterTopic"}
        - {$ref: "#/components/parameters/account"}
        - {$ref: "#/components/parameters/letterAfter"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: What became of each, oldest first
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ReplayPage"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        default: {$ref: "#/components/responses/Other"}

  /admin/dead-letters/{letter}:
    parameters:
      - {$ref: "#/components/parameters/letter"}
    get:
      operationId: getDeadLetter
      tags: [Dead letters]
      summary: Get a dead letter, pending or settled
      responses:
        "200":
          description: The dead letter
          content:
            application/json:
              schema: {$ref: "#/components/schemas/DeadLetter"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}
    delete:
      operationId: discardDeadLetter
      tags: [Dead letters]
      summary: Discard a dead letter
      responses:
        "204":
          description: Discarded, now or before
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/dead-letters/{letter}/replay:
    parameters:
      - {$ref: "#/components/parameters/letter"}
    post:
      operationId: replayDeadLetter
      tags: [Dead letters]
      summary: Replay a dead letter
      description: >-
        It goes only to the service that failed on it, and takes effect once, so it is always safe to repeat.
      responses:
        "200":
          description: What became of it
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Replay"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/rebuilds/{copy}:
    parameters:
      - {$ref: "#/components/parameters/copy"}
    get:
      operationId: listRebuilds
      tags: [Rebuilds]
      summary: List the rebuilds of a copy
      responses:
        "200":
          description: The latest 20, newest first
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Rebuild"}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}
    post:
      operationId: startRebuild
      tags: [Rebuilds]
      summary: Start a rebuild
      description: >-
        It takes no body. Requests go on being served meanwhile.
      parameters:
        - {$ref: "#/components/parameters/account"}
      responses:
        "202":
          description: The rebuild, to be followed at its Location
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Rebuild"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        "504": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Other"}

  /admin/rebuilds/{copy}/{rebuild}:
    parameters:
      - {$ref: "#/components/parameters/copy"}
      - {$ref: "#/components/parameters/rebuild"}
    get:
      operationId: getRebuild
      tags: [Rebuilds]
      summary: Follow a rebuild
      responses:
        "200":
          description: The rebuild
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Rebuild"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
        default: {$ref: "#/components/responses/Other"}

  /admin/openapi.json:
    get:
      operationId: getOpenApi
      tags: [Description]
      summary: Get this document
      responses:
        "200":
          description: This document
          content:
            application/json:
              schema: {type: object}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/AdminOff"}
        "429": {$ref: "#/components/responses/Throttled"}
        default: {$ref: "#/components/responses/Other"}

components:
  securitySchemes:
    adminToken:
      type: http
      scheme: bearer
      description: The value of `KALENDS_ADMIN_TOKEN`. No user's credential works here.

  parameters:
    principal: {name: principal, in: path, required: true, description: The principal's id, schema: {$ref: "#/components/schemas/Id"}}
    appPassword: {name: appPassword, in: path, required: true, description: The app password's id, schema: {$ref: "#/components/schemas/Id"}}
    letter: {name: letter, in: path, required: true, description: The dead letter's id, schema: {$ref: "#/components/schemas/Id"}}
    rebuild: {name: rebuild, in: path, required: true, description: The rebuild's id, schema: {$ref: "#/components/schemas/Id"}}
    copy:
      name: copy
      in: path
      required: true
      description: event-service's copy of the directory, or alert-service's schedule
      schema: {type: string, enum: [directory, alerts]}
    limit:
      name: limit
      in: query
      description: The most entries in a page
      schema: {type: integer, minimum: 1, maximum: 1000, default: 100}
    account: {name: account, in: query, description: Only this account, schema: {$ref: "#/components/schemas/Id"}}
    letterService: {name: service, in: query, description: Only this service's, schema: {$ref: "#/components/schemas/Service"}}
    letterTopic: {name: topic, in: query, description: Only those from the topic with this full name, schema: {type: string}}
    letterAfter: {name: after, in: query, description: The last page's `next`, schema: {type: string}}

  headers:
    Location: {description: The path of what was made, required: true, schema: {type: string}}
    Kalends-Pending:
      description: The write is saved, but this service does not enforce it yet
      schema: {type: string, enum: [event-service]}
    Retry-After: {description: Seconds to wait, schema: {type: integer}}
    WWW-Authenticate: {description: The Bearer challenge, required: true, schema: {type: string}}

  responses:
    BadRequest:
      description: The body is not an I-JSON object or is over `maxSizeRequest`, or a field or parameter is unknown or has a bad value
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unauthorized:
      description: The admin token is missing or wrong
      headers:
        WWW-Authenticate: {$ref: "#/components/headers/WWW-Authenticate"}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    AdminOff:
      description: The admin API is off, because `KALENDS_ADMIN_TOKEN` is unset
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    NotFound:
      description: Nothing has an id or name that is in the path
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Conflict:
      description: An address belongs to another principal, or a replay has settled the dead letter
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    TooLarge:
      description: The body is larger than 2 MB
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    NotJson:
      description: The Content-Type is not JSON, JSON merge patch or the form type that `curl -d` sends
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Throttled:
      description: Too many wrong tokens came from this address, or the gateway has too many requests in progress
      headers:
        Retry-After: {$ref: "#/components/headers/Retry-After"}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unavailable:
      description: A service or its database is down, and nothing has changed
      headers:
        Retry-After: {$ref: "#/components/headers/Retry-After"}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unknown:
      description: The answer was lost, and the change may have been saved
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Other:
      description: Any other refusal, such as 405 for a method that the path does not take
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}

  schemas:
    Id: {type: string, pattern: "^[A-Za-z0-9_-]{1,255}$"}
    NullableId: {type: [string, "null"], pattern: "^[A-Za-z0-9_-]{1,255}$"}
    Time: {type: string, format: date-time}
    Service: {type: string, enum: [calendar-service, event-service, scheduling-service, alert-service]}

    Problem:
      description: Problem details (RFC 7807)
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string, format: uri}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause}
        properties: {type: array, items: {type: string}, description: The fields at fault}
        limit: {type: string, description: The limit that was exceeded}

    PrincipalType: {type: string, enum: [individual, group, location, resource, other], description: It cannot be changed}
    PrincipalFields:
      type: object
      properties:
        type: {$ref: "#/components/schemas/PrincipalType"}
        name: {type: string, minLength: 1, maxLength: 255, description: "Up to 255 octets, without control characters"}
        email:
          type: [string, "null"]
          maxLength: 254
          description: The name to sign in with and, after `mailto:`, the calendar address
        aliases:
          type: [array, "null"]
          maxItems: 100
          items: {type: string, maxLength: 254}
          description: Addresses that the user may claim as identities, but not sign in with
        description: {type: [string, "null"], maxLength: 2000, description: "Up to 2,000 octets, which every user can read"}
        timeZone: {type: [string, "null"], description: An IANA name, examples: [Europe/Berlin]}
        workingHours: {type: [array, "null"], maxItems: 50, items: {$ref: "#/components/schemas/WorkingPeriod"}}
        members:
          type: [array, "null"]
          maxItems: 50000
          items: {$ref: "#/components/schemas/Id"}
          description: Only for a group. Groups can nest, but not in a cycle
        delegates:
          type: [array, "null"]
          maxItems: 1000
          items: {$ref: "#/components/schemas/Id"}
          description: Who may act with this principal's identities
        disabled: {type: [boolean, "null"], description: "No credential of it works, and a group passes no rights on"}
    Password:
      type: [string, "null"]
      format: password
      minLength: 1
      maxLength: 72
      description: Up to 72 octets. It needs an email, and is never returned
    NewPrincipal:
      allOf: [{$ref: "#/components/schemas/PrincipalFields"}]
      required: [type, name]
      properties:
        password: {$ref: "#/components/schemas/Password"}
      unevaluatedProperties: false
    PrincipalPatch:
      allOf: [{$ref: "#/components/schemas/PrincipalFields"}]
      properties:
        id: {$ref: "#/components/schemas/Id", description: It cannot be changed}
        password: {$ref: "#/components/schemas/Password"}
      unevaluatedProperties: false
    Principal:
      allOf: [{$ref: "#/components/schemas/PrincipalFields"}]
      required: [id, type, name, email, aliases, description, timeZone, workingHours, members, delegates, disabled]
      properties:
        id: {$ref: "#/components/schemas/Id", description: Also that of its account}
    WorkingPeriod:
      type: object
      required: [days, start, end]
      properties:
        days: {type: array, items: {type: string, enum: [mo, tu, we, th, fr, sa, su]}, description: On which it starts}
        start: {type: string, pattern: "^[0-9]{2}:[0-9]{2}$", description: In the principal's time zone}
        end: {type: string, pattern: "^[0-9]{2}:[0-9]{2}$", description: "On the next day, unless it is later than `start`"}

    AppPasswordFields:
      type: object
      required: [name]
      properties:
        name: {type: string, minLength: 1, maxLength: 255}
        lenient: {type: [boolean, "null"], description: For older clients. Null follows the server's default}
        jscalendarVersion: {type: [string, "null"], enum: ["1.0", "2.0", null], description: Null follows the server's default}
    NewAppPassword:
      allOf: [{$ref: "#/components/schemas/AppPasswordFields"}]
      unevaluatedProperties: false
    AppPassword:
      allOf: [{$ref: "#/components/schemas/AppPasswordFields"}]
      required: [id, lenient, jscalendarVersion, created]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        created: {$ref: "#/components/schemas/Time"}
    AppPasswordWithSecret:
      allOf: [{$ref: "#/components/schemas/AppPassword"}]
      required: [secret]
      properties:
        secret: {type: string, description: "Shown once. It works as a Bearer token, and as the Basic password"}

    AuditPage:
      type: object
      required: [entries, next]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/AuditEntry"}}
        next: {type: [integer, "null"], format: int64, description: Null at the end}
    AuditEntry:
      type: object
      required: [id, at, actor, action, principalId, details]
      properties:
        id: {type: integer, format: int64}
        at: {$ref: "#/components/schemas/Time"}
        actor:
          type: object
          required: [kind, principalId]
          properties:
            kind: {type: string, enum: [administrator, user]}
            principalId: {$ref: "#/components/schemas/NullableId"}
        action: {$ref: "#/components/schemas/AuditAction"}
        principalId: {$ref: "#/components/schemas/Id", description: Whose account is affected}
        details: {type: object, additionalProperties: true, description: "What changed, by action. Never a secret"}
    AuditAction:
      type: string
      enum: [principalAdded, principalChanged, principalDeleted, passwordSet, passwordRemoved, appPasswordAdded,
        appPasswordRevoked, oidcSubjectBound, oidcSubjectUnbound, feedAdded, feedRevoked, sharingChanged]

    MessagePage:
      type: object
      required: [entries, next]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/MessageEntry"}}
        next: {type: [string, "null"], description: Null at the end}
    MessageEntry:
      type: object
      required: [id, direction, senderAccountId, sender, recipientAccountId, recipient, uid, method, status, outcome,
        reason, detail, created, updated]
      properties:
        id: {$ref: "#/components/schemas/Id", description: An outgoing mail's Message-ID starts with it}
        direction: {$ref: "#/components/schemas/Direction"}
        senderAccountId: {$ref: "#/components/schemas/NullableId"}
        sender: {type: [string, "null"], description: A calendar address}
        recipientAccountId: {$ref: "#/components/schemas/NullableId"}
        recipient: {type: string, description: A calendar address}
        uid: {type: [string, "null"]}
        method: {type: [string, "null"], description: The iTIP method, examples: [request]}
        status: {$ref: "#/components/schemas/MessageStatus"}
        outcome: {$ref: "#/components/schemas/MessageOutcome"}
        reason: {type: string, description: The outcome in words}
        detail: {type: [string, "null"]}
        created: {$ref: "#/components/schemas/Time"}
        updated: {$ref: "#/components/schemas/Time"}
    Direction: {type: string, enum: [local, outbound, inbound]}
    MessageStatus: {type: string, enum: [pending, sent, delivered, failed]}
    MessageOutcome:
      type: string
      enum: [queued, relayUnavailable, relayed, applied, stale, relayRefused, expired, noRoute, spam, authenticationFailed,
        noCalendarPart, invalid, unsupported, notFromOrganizer, notFromGuest, unknownRecipient, unknownEvent,
        unknownOccurrence, noCalendar, overQuota, tooLarge, forbidden]

    VapidKeys:
      type: object
      required: [keys]
      properties:
        keys:
          type: array
          minItems: 1
          description: Oldest first
          items:
            type: object
            required: [applicationServerKey, advertisedFrom, retiredAt]
            properties:
              applicationServerKey: {type: string, description: The uncompressed point in base64url}
              advertisedFrom: {$ref: "#/components/schemas/Time"}
              retiredAt:
                type: [string, "null"]
                format: date-time
                description: When its subscriptions end. Null until it has a successor

    DeadLetterPage:
      allOf: [{$ref: "#/components/schemas/ServicesPage"}]
      required: [entries]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}
    ReplayPage:
      allOf: [{$ref: "#/components/schemas/ServicesPage"}]
      required: [entries]
      properties:
        entries: {type: array, items: {$ref: "#/components/schemas/Replay"}}
    ServicesPage:
      type: object
      required: [next, unavailable]
      properties:
        next: {type: [string, "null"], description: Null at the end}
        unavailable:
          type: array
          items: {$ref: "#/components/schemas/Service"}
          description: The services that did not answer, whose dead letters are left out
    DeadLetter:
      description: It holds nothing of the message's content
      type: object
      required: [id, service, topic, partition, offset, accountId, failedAt, cause, replayable, outcome, detail, settledAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        service: {$ref: "#/components/schemas/Service"}
        topic: {type: string}
        partition: {type: integer}
        offset: {type: integer, format: int64}
        accountId: {$ref: "#/components/schemas/NullableId"}
        failedAt: {$ref: "#/components/schemas/Time"}
        cause: {type: string, description: The class of the first failure}
        replayable: {type: boolean, description: "False once it is settled, or if its value was lost"}
        outcome:
          description: Of the last replay or discard
          oneOf: [{$ref: "#/components/schemas/ReplayOutcome"}, {type: "null"}]
        detail: {type: [string, "null"], description: The reason for that outcome}
        settledAt: {type: [string, "null"], format: date-time, description: Null while it is pending}
    Replay:
      type: object
      required: [id, outcome, detail, repeated]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        outcome: {$ref: "#/components/schemas/ReplayOutcome"}
        detail: {type: [string, "null"], description: The reason for the outcome}
        repeated: {type: boolean, description: "It was settled before, with this outcome, and nothing happened now"}
    ReplayOutcome:
      type: string
      enum: [applied, stale, duplicate, refused, discarded, failed, unknown]
      description: >-
        `stale`: newer data has overtaken it. `duplicate`: the same message came again and was processed.
        `refused`: its recipient would not take it. `failed`: it failed again, and is still pending.
        `unknown`, only in a page: its service gave no outcome, and replaying it again finds out.

    Rebuild:
      type: object
      required: [id, accountId, reason, state, checked, repaired, delay, failure, startedAt, finishedAt]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        accountId: {$ref: "#/components/schemas/NullableId", description: Null for all accounts}
        reason: {type: string, enum: [operator, zoneData]}
        state: {type: string, enum: [running, done, failed]}
        checked: {type: integer, format: int64, description: Records of the source that have been compared}
        repaired: {type: integer, format: int64, description: "Records that were wrong, missing, invented, or just changing"}
        delay: {type: [string, "null"], description: What holds it up now. It is retried every second}
        failure: {type: [string, "null"], description: "The first fault that will not pass, for which it ends as failed"}
        startedAt: {$ref: "#/components/schemas/Time"}
        finishedAt: {type: [string, "null"], format: date-time}
