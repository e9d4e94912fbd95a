package dflink.engine;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import dflink.campaign.Curve;
import dflink.campaign.Plan;
import dflink.campaign.Task;
import dflink.config.Numbers;
import dflink.link.Catalogue;
import dflink.link.Volts;
import dflink.monitor.TrialShape;
import dflink.stats.Counts;
import dflink.stats.Tally;
import dflink.storage.ResultFile;
import dflink.storage.Table;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes a point's row of the result file. */
final class PointRow {

    private final Map<String, Object> row = new HashMap<>();
    private final Task.Checked checked;
    private final Curve curve;
    private final Tally tally;

    private PointRow(Run.State state) {
        checked = state.checked();
        curve = checked.task().curve();
        tally = state.tally();
    }

    /** {@code given} are the columns that come from the campaign as a whole. */
    static Map<String, Object> of(Run.State state, Map<String, Table.Type> swept, Map<String, Object> given) {
        PointRow point = new PointRow(state);
        point.row.putAll(given);
        point.row.put("stop_reason", state.reason().orElse("interrupted"));

        point.addWhatRan(swept);
        point.addCounts();
        if (state.tally().counts().trials() > 0) {
            TrialShape shape = state.checked().shape();
            Catalogue.MONITORS.stream()
                    .filter(monitor -> monitor.appliesTo(shape))
                    .forEach(monitor -> monitor.columns(state.tally(), shape).forEach(point::addMeasured));
        }
        point.row.put("warnings", Warnings.of(state));
        point.row.values().removeIf(value -> value.equals(Double.NaN));
        return Map.copyOf(point.row);
    }

    /** The column of each swept key that has none already, typed by its values. */
    static Map<String, Table.Type> sweptColumns(Plan plan) {
        Map<String, Table.Type> columns = new LinkedHashMap<>();
        for (String key : plan.swept()) {
            List<JsonElement> values = plan.curves().stream()
                    .flatMap(curve -> Stream.ofNullable(curve.swept().get(key)))
                    .toList();
            Predicate<Predicate<JsonPrimitive>> all = test ->
                    values.stream().allMatch(value -> value instanceof JsonPrimitive primitive && test.test(primitive));
            boolean numbers =
                    all.test(value -> value.isNumber() || value.getAsString().equals("inf"));
            // Options that count keep Integer or Long values; all others hold decimals.
            Table.Type type = all.test(JsonPrimitive::isBoolean)
                    ? Table.Type.FLAG
                    : !numbers
                            ? Table.Type.TEXT
                            : all.test(value -> value.isNumber() && !(value.getAsNumber() instanceof BigDecimal))
                                    ? Table.Type.INTEGER
                                    : Table.Type.REAL;
            if (!ResultFile.LEADING.containsKey(key) && !ResultFile.TRAILING.containsKey(key)) {
                columns.put(key.replace('.', '_'), type);
            }
        }
        return columns;
    }

    private void addWhatRan(Map<String, Table.Type> swept) {
        row.put("label", curve.label());
        Stream.of("channel", "transmitter", "receiver", "modulation").forEach(key -> row.put(key, curve.nameOf(key)));
        row.put("method", checked.method());
        row.put("given_as", curve.givenAs());
        if (!curve.name().own().isEmpty()) {
            row.put("curve", curve.name().own());
        }
        if (curve.link().coding().isCoded()) {
            row.put("code", curve.nameOf("code"));
        }
        row.put("seed", curve.seed());

        curve.swept()
                .forEach((key, value) -> Optional.ofNullable(swept.get(key.replace('.', '_')))
                        .ifPresent(type -> row.put(
                                key.replace('.', '_'),
                                switch (type) {
                                    case INTEGER -> value.getAsLong();
                                    case REAL ->
                                        value.getAsJsonPrimitive().isNumber()
                                                ? value.getAsDouble()
                                                : Double.POSITIVE_INFINITY;
                                    case FLAG -> value.getAsBoolean();
                                    default -> value.isJsonPrimitive() ? value.getAsString() : value.toString();
                                })));
        TrialShape shape = checked.shape();
        Curve.Level level = checked.task().level();
        double measured = tally.bits().sent() / tally.counts().trials() / shape.uses() / shape.senders();
        double perEnergy = curve.link().bitsPerEnergy().orElse(measured);
        row.put("snr_db", level.snrDb());
        row.put("ebn0_db", level.snrDb() - Numbers.toDecibels(perEnergy));
        Volts.of(curve.link()).ifPresent(volts -> {
            double rms = volts.noiseRms(level.snrDb());
            row.putAll(Map.of("noise_rms", rms, "noise_density", volts.wire().densityOfRms(rms)));
        });
        // The value that was given is kept exactly.
        row.put(level.key(), level.given());
        row.put("bits_per_use", perEnergy * shape.senders());
    }

    private void addCounts() {
        Counts counts = tally.counts();
        row.putAll(Map.of("trials", counts.trials(), "seconds", tally.seconds()));
        if (!checked.shape().measures().detects()) {
            return;
        }
        row.putAll(Map.of(
                "trial_errors",
                counts.trialErrors(),
                "symbols",
                counts.symbols(),
                "symbol_errors",
                counts.symbolErrors(),
                "bits",
                counts.bits(),
                "bit_errors",
                counts.bitErrors()));
        checked.theory().ifPresent(rates -> row.putAll(Map.of("ber_theory", rates.ber(), "ser_theory", rates.ser())));
    }

    private void addMeasured(String column, Object value) {
        if (!ResultFile.TRAILING.containsKey(column)) {
            throw new IllegalStateException(
                    "a monitor gives the column '" + column + "', which ResultFile.TRAILING lacks");
        }
        row.put(column, value);
    }
}
