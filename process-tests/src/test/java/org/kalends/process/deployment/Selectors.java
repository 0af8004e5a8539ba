package org.kalends.process.deployment;

import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.LabelSelectorRequirement;
import java.util.List;
import java.util.Map;

final class Selectors {
    private Selectors() {}

    static boolean matches(LabelSelector selector, Map<String, String> labels) {
        return labels.entrySet().containsAll(selector.getMatchLabels().entrySet())
                && selector.getMatchExpressions().stream().allMatch(expression -> matches(expression, labels));
    }

    private static boolean matches(LabelSelectorRequirement expression, Map<String, String> labels) {
        if (!expression.getOperator().equals("In")) {
            throw new IllegalArgumentException("The tests cannot judge the operator " + expression.getOperator());
        }
        return expression.getValues().contains(labels.get(expression.getKey()));
    }

    /** The names of the overlay's pods that match. */
    static List<String> pods(Overlay overlay, LabelSelector selector) {
        return overlay.pods().entrySet().stream()
                .filter(pod -> matches(selector, pod.getValue().getMetadata().getLabels()))
                .map(Map.Entry::getKey)
                .toList();
    }

    static List<String> pods(Overlay overlay, Map<String, String> labels) {
        return pods(overlay, new LabelSelector(List.of(), labels));
    }
}
