package org.kalends.jscalendar.validation;

import org.kalends.jscalendar.Events;
import tools.jackson.databind.node.ObjectNode;

/** Valid events to start from. */
final class Samples {
    private Samples() {}

    /** One that sets nearly every property. */
    static ObjectNode full() {
        return Events.event("""
                'title':'t','description':'d','descriptionContentType':'text/html; charset=UTF-8','locale':'de-AT',
                'created':'2025-01-01T00:00:00Z','updated':'2025-01-01T00:00:00Z','sequence':1,'priority':9,
                'duration':'PT1H','timeZone':'Europe/Vienna','endTimeZone':'Asia/Tokyo','showWithoutTime':false,
                'status':'example.com:maybe','privacy':'internal','freeBusyStatus':'free','color':'#AAbb00',
                'keywords':{'a/b':true},'categories':{'https://example.com/c':true},'prodId':'p','method':'request',
                'relatedTo':{'other':{'relation':{'next':true}}},'mainLocationId':'l','useDefaultAlerts':false,
                'locations':{'l':{'name':'n','description':'d','coordinates':'geo:48.2,16.37;u=5',
                  'locationTypes':{'office':true}}},
                'virtualLocations':{'v':{'uri':'tel:+1-555','features':{'audio':true}}},
                'links':{'a':{'blobId':'b1','rel':'enclosure','size':3},
                  'b':{'href':'https://example.com/i.png','rel':'icon','display':{'badge':true},'contentType':'image/png'}},
                'organizerCalendarAddress':'mailto:o@example.com','sentBy':'o@example.com','hideAttendees':true,
                'participants':{'n':{'name':'Only a name'},
                  'p':{'@type':'Participant','calendarAddress':'mailto:p@example.com','email':'p@example.com',
                    'roles':{'attendee':true,'scribe':true},'participationStatus':'accepted','scheduleSequence':1,
                    'delegatedTo':{'mailto:q@example.com':true}}},
                'alerts':{'a':{'trigger':{'offset':'-PT15M'}},'u':{'trigger':{'@type':'Geo','offset':null}},
                  's':{'trigger':{'@type':'AbsoluteTrigger','when':'2025-03-05T08:00:00Z'},
                    'relatedTo':{'default':{'relation':{'snooze':true,'parent':true}}}}},
                'example.com:x':{'Any Name':null,'list':[1,{'a':2}]},'futureName':[null],'iCalendar':{'a':[null]},
                'localizations':{'fr':{'title':'titre'}},
                'recurrenceRule':{'frequency':'monthly','rscale':'hebrew','skip':'forward','interval':2,'count':9,
                  'byMonth':['5L','7'],'byMonthDay':[30,-1],'byHour':[9],'bySetPosition':[1],'firstDayOfWeek':'su',
                  'byDay':[{'day':'mo','nthOfPeriod':-1},{'day':'tu'}]},
                'recurrenceOverrides':{'2025-03-06T09:00:00':{'excluded':true},
                  '2025-03-07T09:00:00':{'start':'2025-03-07T10:00:00','duration':'P1D','timeZone':'UTC',
                    'participants/p/participationStatus':'declined','example.com:x/list/1/a':3,'relatedTo':null}}""");
    }
}
