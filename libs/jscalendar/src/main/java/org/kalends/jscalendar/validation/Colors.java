package org.kalends.jscalendar.validation;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The colours of CSS Color Module Level 3. */
public final class Colors {
    private static final Pattern HEX = Pattern.compile("#[0-9A-Fa-f]{6}");
    private static final Pattern LETTERS = Pattern.compile("[A-Za-z]+");
    private static final Set<String> NAMES = Set.of("""
            aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown
            burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson cyan darkblue darkcyan
            darkgoldenrod darkgray darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid
            darkred darksalmon darkseagreen darkslateblue darkslategray darkslategrey darkturquoise darkviolet
            deeppink deepskyblue dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro
            ghostwhite gold goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki
            lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan lightgoldenrodyellow
            lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen lightskyblue lightslategray
            lightslategrey lightsteelblue lightyellow lime limegreen linen magenta maroon mediumaquamarine
            mediumblue mediumorchid mediumpurple mediumseagreen mediumslateblue mediumspringgreen mediumturquoise
            mediumvioletred midnightblue mintcream mistyrose moccasin navajowhite navy oldlace olive olivedrab
            orange orangered orchid palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru
            pink plum powderblue purple red rosybrown royalblue saddlebrown salmon sandybrown seagreen seashell
            sienna silver skyblue slateblue slategray slategrey snow springgreen steelblue tan teal thistle tomato
            turquoise violet wheat white whitesmoke yellow yellowgreen""".split("\\s+"));

    private Colors() {}

    /** Whether this is a colour name, in any case. */
    public static boolean isCssName(String text) {
        return LETTERS.matcher(text).matches() && NAMES.contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean isColor(String text) {
        return HEX.matcher(text).matches() || isCssName(text);
    }
}
