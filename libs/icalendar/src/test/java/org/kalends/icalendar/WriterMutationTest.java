package org.kalends.icalendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.InvalidPatchException;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes valid objects at random, by moving their own names and values about and by planting awkward ones. */
class WriterMutationTest {
    private static final ObjectNode EVENT = Written.event("""
            'title':'t','description':'d','descriptionContentType':'text/html','locale':'de-AT','sequence':1,'priority':9,
            'created':'2025-01-01T00:00:00Z','duration':'PT1H','timeZone':'Europe/Vienna','endTimeZone':'Asia/Tokyo',
            'showWithoutTime':false,'status':'tentative','privacy':'secret','freeBusyStatus':'free','color':'#AAbb00',
            'keywords':{'a/b':true,'c':true},'categories':{'https://example.com/c':true},'prodId':'p','method':'request',
            'relatedTo':{'other':{'relation':{'next':true}}},'mainLocationId':'l','hideAttendees':true,
            'locations':{'l':{'name':'n','coordinates':'geo:48.2,16.37;u=5','locationTypes':{'office':true}},
              'm':{'name':'m','links':{'a':{'href':'data:image/png;base64,YQ=='}},'iCalendar':{'name':'vlocation'}}},
            'virtualLocations':{'v':{'uri':'tel:+1-555','name':'v','features':{'audio':true}}},
            'links':{'a':{'blobId':'b1','size':3},'b':{'href':'https://example.com/i','rel':'icon','display':{'badge':true},'title':'i'}},
            'organizerCalendarAddress':'mailto:o@example.com','sentBy':'s@example.com',
            'participants':{'n':{'name':'Only a name'},'o':{'calendarAddress':'mailto:o@example.com','roles':{'owner':true}},
              'p':{'@type':'Participant','calendarAddress':'mailto:p@example.com','email':'p@example.com','description':'d','name':'P',
                'roles':{'attendee':true,'chair':true},'participationStatus':'accepted','delegatedTo':{'mailto:q@example.com':true}}},
            'alerts':{'a':{'trigger':{'offset':'-PT15M'},'action':'email'},'u':{'trigger':{'@type':'Geo'}},
              's':{'trigger':{'@type':'AbsoluteTrigger','when':'2025-03-05T08:00:00Z'},'relatedTo':{'a':{'relation':{'snooze':true}}}}},
            'example.com:x':{'Any Name':null,'list':[1,{'a':2}]},'localizations':{'fr':{'title':'titre'}},
            'iCalendar':{'name':'vevent','properties':[['x-a',{'x-b':['c','d']},'text','e'],['comment',{},'recur',{'freq':'DAILY'}]],
              'components':[['x-c',[['uid',{},'text','u']],[]]],
              'convertedProperties':{'title':{'name':'summary','parameters':{'x-a':'b'}},'duration':{'name':'dtend'}}},
            'recurrenceRule':{'frequency':'monthly','skip':'forward','interval':2,'count':9,'byMonthDay':[4,30,-1],'byHour':[9]},
            'recurrenceOverrides':{'2027-01-30T09:00:00':{'excluded':true},'2027-02-02T09:00:00':{},
              '2027-03-04T09:00:00':{'start':'2027-03-07T10:00:00','duration':'P1D','timeZone':'UTC','title':'u',
                'participants/p/participationStatus':'declined','example.com:x/list/1/a':3,'relatedTo':null}}""");

    private static final JsonNode AWKWARD = Written.json("""
            'v':[null,null,null,null,true,false,0,1,-1,2.0,1.5,1e999999999,60,9007199254740991,'',' ',' a ','~','=','a\\\\',
              'a\\r\\nEND:VEVENT','\\u007f\\u0001','^n\\";:,','BEGIN','vevent','0001-01-01T00:00:00','9999-12-31T22:00:00',
              '2027-03-28T02:30:00','2027-01-04T00:00:00','P2900000D','PT0S','P1W1D','secondly','yearly','weekly','Etc/UTC',
              'example.com:v','MAILTO:O@example.com','x:',[],{},[null],[[]],[53],{'':{}},{' ':true},{'a\\n\\\\':true}]""").path("v");

    private final Random random = new Random(Long.getLong("seed", 1));

    private static void collect(JsonNode node, Pointer at, List<Pointer> places) {
        List<String> tokens = node.isArray()
                ? IntStream.range(0, node.size()).mapToObj(Integer::toString).toList()
                : List.copyOf(node.propertyNames());
        for (String token : tokens) {
            places.add(at.child(token));
            collect(Pointer.step(node, token), at.child(token), places);
        }
    }

    /** The object itself, if the change would make it invalid. */
    private ObjectNode mutate(ObjectNode object) {
        List<Pointer> places = new ArrayList<>();
        collect(object, Pointer.ROOT, places);
        Pointer place = places.get(random.nextInt(random.nextBoolean() ? places.size() : Math.min(places.size(), 25)));
        Pointer other = places.get(random.nextInt(places.size()));
        ObjectNode patch = Json.object()
                .set(
                        (random.nextInt(8) == 0 ? place.child(other.last()) : place).toString(),
                        random.nextInt(4) == 0 ? other.valueIn(object) : AWKWARD.get(random.nextInt(AWKWARD.size())));
        try {
            ObjectNode mutant = Patch.parse(patch).applyTo(object, Patch.Dialect.JSCALENDAR);
            return Kind.of(object).validate(mutant).isEmpty() ? mutant : object;
        } catch (InvalidPatchException e) {
            return object;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Event", "Task"})
    void whateverIsValidIsWrittenAndComesBackTheSame(String type) {
        ObjectNode original = EVENT.deepCopy().put("@type", type);
        if (type.equals("Task")) {
            original.setAll(Written.json("'due':'2027-01-05T09:00:00','progress':'in-process','percentComplete':5"));
        }
        Set<ObjectNode> seen = new HashSet<>();
        for (int i = 0; i < Integer.getInteger("kalends.mutants", 100); i++) {
            ObjectNode mutant = original;
            for (int changes = random.nextInt(60); changes >= 0; changes--) {
                mutant = mutate(mutant);
            }
            seen.add(mutant);
            try {
                Written.file(mutant);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(mutant.toString(), e);
            }
        }
        assertThat(seen).hasSizeGreaterThan(80);
    }
}
