package dflink.campaign;

import com.google.gson.JsonObject;
import dflink.analysis.Analysis;
import dflink.channel.FirstDraws;
import dflink.config.Json;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.link.ClosedForms;
import dflink.link.LinkDesign;
import dflink.link.OperatingPoint;
import dflink.monitor.TrialShape;
import dflink.receiver.Diagnosis;
import dflink.theory.errors.ErrorRates;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One curve at one SNR. Its design is made when first needed, and again if memory ran short. */
public final class Task {
    private final int index;
    private final Curve curve;
    private final Curve.Level level;

    private volatile @Nullable String key;
    private SoftReference<@Nullable OperatingPoint> designed = new SoftReference<>(null);

    /**
     * What checking a point found out.
     *
     * @param bytes the memory that a worker needs for it
     */
    public record Checked(
            Task task,
            TrialShape shape,
            Optional<ErrorRates> theory,
            long bytes,
            List<String> notes,
            Diagnosis diagnosis) {}

    Task(int index, Curve curve, Curve.Level level) {
        this.index = index;
        this.curve = curve;
        this.level = level;
    }

    public int index() {
        return index;
    }

    public Curve curve() {
        return curve;
    }

    public Curve.Level level() {
        return level;
    }

    /** Equal for points that have the same counts. */
    public String key() {
        String known = key;
        if (known == null) {
            known = linkKey()
                    + corrections().stream()
                            .map(correction -> "+" + correction.name())
                            .collect(Collectors.joining());
            key = known;
        }
        return known;
    }

    /** The part of the key that names the link and its SNR, and that no correction changes. */
    public String linkKey() {
        return curve.identity() + " " + Long.toHexString(Double.doubleToLongBits(level.snrDb()));
    }

    /** The repairs that have changed this point's counts since the first release. */
    public List<Correction> corrections() {
        return Correction.of(curve, level.snrDb());
    }

    public synchronized OperatingPoint operatingPoint() {
        OperatingPoint operatingPoint = designed.get();
        if (operatingPoint == null) {
            operatingPoint = curve.blaming(() -> curve.link().at(level.snrDb()));
            designed = new SoftReference<>(operatingPoint);
        }
        return operatingPoint;
    }

    /** Refuses a point that cannot run. */
    public Checked check() {
        return curve.blaming(() -> {
            OperatingPoint operatingPoint = operatingPoint();
            operatingPoint.requireRunnable();
            Circuit trial = new Circuit(curve.seed());
            operatingPoint.wire(trial);
            trial.layOut();
            LinkDesign design = operatingPoint.design();
            return new Checked(
                    this,
                    operatingPoint.shape(),
                    ClosedForms.of(design),
                    trial.bytes(),
                    operatingPoint.notes(),
                    design.diagnosis());
        });
    }

    public JsonObject analyse() {
        return analyse(new JsonObject(), () -> operatingPoint().design());
    }

    /** One analysis for each of the first draws of a random channel, to be made on any thread. */
    public List<Supplier<JsonObject>> analyses(int draws) {
        List<Matrix> channels = curve.blaming(() -> FirstDraws.of(curve.link().channel(), curve.seed(), draws));
        return IntStream.range(0, draws)
                .<Supplier<JsonObject>>mapToObj(draw -> () -> {
                    JsonObject which = new JsonObject();
                    which.addProperty("draw", draw);
                    which.add("h", Json.matrix(channels.get(draw)));
                    return analyse(which, () -> operatingPoint().design().forAnalysisOf(channels.get(draw)));
                })
                .toList();
    }

    private JsonObject analyse(JsonObject draw, Supplier<LinkDesign> design) {
        JsonObject json = new JsonObject();
        json.addProperty("label", curve.label());
        json.add("snr_db", Json.number(level.snrDb()));
        curve.swept().forEach((key, value) -> json.add(key.replace('.', '_'), value));
        draw.asMap().forEach(json::add);
        curve.blaming(() -> Analysis.of(design.get())).asMap().forEach(json::add);
        List<String> notes = Stream.concat(Curve.warnings(curve.readings()), operatingPoint().notes().stream())
                .toList();
        if (!notes.isEmpty()) {
            json.addProperty("note", String.join("; ", notes));
        }
        return json;
    }

    /** The same point with a stop rule that never ends it. */
    public Task endless() {
        StopRule never = new StopRule(Long.MAX_VALUE, Long.MAX_VALUE, 0, Double.POSITIVE_INFINITY, 0);
        return new Task(
                index,
                new Curve(
                        curve.label(),
                        curve.swept(),
                        curve.settings(),
                        curve.link(),
                        curve.seed(),
                        curve.importance(),
                        never,
                        curve.levels(),
                        curve.identity(),
                        curve.drawsKey(),
                        curve.written(),
                        curve.readings()),
                level);
    }
}
