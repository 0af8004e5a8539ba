package org.kalends.jscalendar.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kalends.jscalendar.Events.event;
import static org.kalends.jscalendar.Events.json;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kalends.json.Pointer;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class EventValidatorTest {
    private static final String OVERRIDE = "recurrenceOverrides/2025-04-01T09:00:00/";

    private static List<String> paths(ObjectNode event) {
        return EventValidator.validate(event).stream()
                .map(violation -> violation.path().toString())
                .toList();
    }

    private static ObjectNode withOverride(String patch) {
        ObjectNode event = Samples.full();
        event.withObjectProperty("recurrenceOverrides").set("2025-04-01T09:00:00", json(patch));
        return event;
    }

    @Test
    void anEventWithEveryKindOfPropertyIsValid() {
        assertThat(EventValidator.validate(Samples.full())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '@type':'Task' | @type
            'version':'1.0' | version
            'title':null | title
            'Title':'t' | Title
            'isdraft':true | isdraft
            'no_name':1 | no_name
            'extra':1 | extra
            'excluded':true | excluded
            'start':'2025-03-05T09:00:00Z' | start
            'duration':'P9999999999999999999W' | duration
            'timeZone':'Pacific Standard Time' | timeZone
            'endTimeZone':'Asia/Tokyo' | endTimeZone
            'priority':10 | priority
            'sequence':1.5 | sequence
            'status':'Confirmed' | status
            'status':'maybe' | status
            'privacy':'Private' | privacy
            'color':'#abc' | color
            'locale':'en_GB' | locale
            'descriptionContentType':'text/plain;charset=latin1' | descriptionContentType
            'keywords':{'a':false} | keywords/a
            'categories':{'sport':true} | categories/sport
            'mainLocationId':'l' | mainLocationId
            'locations':{'a b':{'name':'n'}} | locations/a b
            'locations':{'l':{'@type':'Location'}} | locations/l
            'locations':{'l':{'coordinates':'geo:91,0'}} | locations/l/coordinates
            'locations':{'l':{'name':'n','links':{}}} | locations/l/links
            'virtualLocations':{'v':{}} | virtualLocations/v/uri
            'links':{'l':{}} | links/l/href
            'links':{'l':{'href':'a:b','display':{'badge':true}}} | links/l/display
            'alerts':{'a':{}} | alerts/a/trigger
            'alerts':{'a':{'trigger':{'when':'2025-03-05T08:00:00Z'}}} | alerts/a/trigger/offset
            'alerts':{'a':{'trigger':{'@type':'offsettrigger','offset':'PT0S'}}} | alerts/a/trigger/@type
            'participants':{'p':{'roles':{'owner':true}}} | participants/p/roles
            'participants':{'p':{'progress':'completed'}} | participants/p/progress
            'participants':{'p':{'calendarAddress':'a:b'}} | organizerCalendarAddress
            'organizerCalendarAddress':'a:b' | organizerCalendarAddress
            'recurrenceOverrides':{'2025-04-01T09:00:00':{'participants':{'p':{'calendarAddress':'a:b'}}}} | organizerCalendarAddress
            'sentBy':'a@example.com' | sentBy
            'recurrenceIdTimeZone':'UTC' | recurrenceIdTimeZone
            'recurrenceId':'2025-03-05T09:00:00','recurrenceRule':{'frequency':'daily'} | recurrenceRule
            'recurrenceRule':{} | recurrenceRule/frequency
            'recurrenceRule':{'frequency':'daily','interval':0} | recurrenceRule/interval
            'recurrenceRule':{'frequency':'daily','byHour':[]} | recurrenceRule/byHour
            'recurrenceRule':{'frequency':'daily','byMonth':['1','5L']} | recurrenceRule/byMonth/1
            'recurrenceRule':{'frequency':'daily','rscale':'hebrew','byMonthDay':[31]} | recurrenceRule/byMonthDay/0
            'recurrenceRule':{'frequency':'daily','rscale':'example.com:mars'} | recurrenceRule/rscale
            'recurrenceRule':{'frequency':'daily','byDay':[{'day':'mo','nthOfPeriod':0}]} | recurrenceRule/byDay/0/nthOfPeriod
            'recurrenceOverrides':{'2025-04-01':{}} | recurrenceOverrides/2025-04-01
            'localizations':{'fr':{'title':1}} | localizations/fr/title
            """)
    void namesThePathOfEachFault(String members, String path) {
        assertThat(paths(event(members))).containsExactly(path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'start':'soon' | start
            'start':null | start
            'uid':'other' | uid
            'privacy':'secret' | privacy
            'isDraft':false | isDraft
            'hideAttendees':false | hideAttendees
            'recurrenceRule/count':1 | recurrenceRule~1count
            'excluded':false | excluded
            'excluded':null | excluded
            'excluded':true,'title':'t' | excluded
            'timeZone':null | endTimeZone
            'duration':'P3000000D' | duration
            'a~b':1 | a~0b
            'keywords':{},'keywords/a':true | keywords~1a
            'locations/l':null | mainLocationId
            'locations/x/name':'n' | locations~1x~1name
            'example.com:x/list/2':1 | example.com:x~1list~12
            'example.com:x/list/0':null | example.com:x~1list~10
            'participants/p/calendarAddress':'mailto:x@example.com' | participants~1p~1calendarAddress
            'participants/p':{'calendarAddress':'mailto:x@example.com'} | participants~1p
            'participants/q':{'name':1} | participants~1q/name
            'participants/n/kind':'group' | participants~1n~1kind
            'participants/p/roles/attendee':null,'participants/p/roles/scribe':null | participants~1p~1roles
            'alerts/a/trigger/@type':'AbsoluteTrigger' | alerts~1a~1trigger~1when
            """)
    void checksAnOverrideOnceApplied(String patch, String path) {
        assertThat(paths(withOverride(patch))).containsExactly(OVERRIDE + path);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'participants':null",
                "'participants/p':{'calendarAddress':'MAILTO:P@example.com'}",
                "'timeZone':null,'endTimeZone':null",
                "'alerts/a/trigger/@type':'AbsoluteTrigger','alerts/a/trigger/when':'2025-03-05T08:00:00Z'"
            })
    void acceptsAnOverrideThatIsValidOnceApplied(String patch) {
        assertThat(paths(withOverride(patch))).isEmpty();
    }

    @Test
    void aGuestOfOneOccurrenceJustifiesTheOrganizer() {
        assertThat(paths(event("""
                        'organizerCalendarAddress':'a:o','participants':{},
                        'recurrenceOverrides':{'2025-04-01T09:00:00':{'participants/p':{'calendarAddress':'a:p'}}}"""))).isEmpty();
    }

    @Test
    void listsEveryFaultButOnlyOnce() {
        ObjectNode event = withOverride("'title':1").put("color", "none").put("mainLocationId", "x");
        assertThat(paths(event)).containsExactlyInAnyOrder("color", "mainLocationId", OVERRIDE + "title");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'recurrenceRules':[] | use recurrenceRule
            'replyTo':{} | use organizerCalendarAddress
            'participants':{'p':{'sendTo':{}}} | use calendarAddress
            """)
    void anOlderNameIsRefusedWithItsReplacement(String members, String advice) {
        assertThat(EventValidator.validate(event(members)))
                .singleElement()
                .asString()
                .contains(advice);
    }

    @Test
    void anAlertIsCheckedWhereItStands() {
        assertThat(EventValidator.alert(json("'trigger':{'offset':'soon'}"), Pointer.of("defaults", "a")))
                .extracting(Violation::path)
                .containsExactly(Pointer.of("defaults", "a", "trigger", "offset"));
    }

    @Test
    void knowsDefaultsAndNames() {
        assertThat(EventDefaults.of("duration").map(JsonNode::asString)).contains("PT0S");
        assertThat(EventDefaults.of("timeZone")).isEmpty();
        assertThat(List.of("title", "futureName", "example.com:A b")).allMatch(EventProperties::isWellFormedName);
        assertThat(List.of("timezone", "a/b", "")).noneMatch(EventProperties::isWellFormedName);
        assertThat(List.of("title", "futureName", "replyTo"))
                .filteredOn(EventProperties::isKnown)
                .containsExactly("title");
    }
}
