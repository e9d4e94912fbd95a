package dflink.analysis;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dflink.config.Json;
import dflink.config.Numbers;
import dflink.linalg.Matrix;
import dflink.theory.Noise;
import dflink.theory.loading.InputSpectrum;
import dflink.theory.loading.JointRelaxation;
import dflink.theory.loading.RelaxedLoading;
import dflink.transmitter.PrecoderReport;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** Adds the keys that describe a transmitter's design. {@code bits} are those of the streams that are sent. */
@SuppressWarnings("ArrayRecordComponent")
record PrecoderKeys(JsonObject json, Noise noise, Optional<double[]> sinr, int[] bits) implements PrecoderReport {
    @Override
    public void precoder(Matrix sent) {
        json.add("precoder", Json.matrix(sent));
        json.add(
                "powers",
                Json.numbers(IntStream.range(0, sent.columns())
                        .mapToDouble(sent::columnEnergy)
                        .toArray()));
    }

    @Override
    public void feedback(Matrix weights) {
        json.add("feedback", Json.matrix(weights));
    }

    @Override
    public void modePowers(double[] powers) {
        json.add("mode_powers", Json.numbers(powers));
    }

    @Override
    public void tones(int[] tones, double[] powers) {
        json.add("tones", Json.integers(tones));
        json.add("powers", Json.numbers(powers));
    }

    /** The margin is by how much the weakest stream exceeds the SINR that the gap asks for its bits. */
    @Override
    public void gap(double ratio) {
        sinr.ifPresent(own -> {
            double margin = Double.POSITIVE_INFINITY;
            for (int k = 0; k < own.length; k++) {
                double needed = Numbers.toDecibels(ratio * ((1 << bits[k]) - 1));
                margin = Math.min(margin, own[k] > 0 ? Numbers.toDecibels(own[k]) - needed : Double.NaN);
            }
            json.add("margin_db", Json.number(margin));
        });
    }

    @Override
    public void weightedMses(double[] mses, double norm, RelaxedLoading relaxed, JointRelaxation joint) {
        double largest = Arrays.stream(mses).max().orElseThrow();
        double sum = Arrays.stream(mses)
                .map(mse -> FastMath.pow(mse / largest, norm))
                .sum();
        double cost = Double.isInfinite(norm) ? largest : largest * FastMath.pow(sum, 1 / norm);
        double jointCost = FastMath.exp(joint.loading().logCost());
        json.add("weighted_mse", Json.numbers(mses));
        json.add("cost", Json.number(cost));
        json.add("relaxed_bits", inBits(relaxed));
        json.add("relaxed_cost", Json.number(FastMath.exp(relaxed.logCost())));
        json.add("truncation_bound", Json.number(relaxed.truncationBound(mses.length)));
        json.add("joint_relaxed_bits", inBits(joint.loading()));
        json.add("joint_relaxed_powers", Json.numbers(joint.powers()));
        json.add("joint_relaxed_cost", Json.number(jointCost));
        json.add("rounding_loss_db", Json.number(Numbers.toDecibels(cost / jointCost)));
    }

    private static JsonArray inBits(RelaxedLoading relaxed) {
        return Json.numbers(Arrays.stream(relaxed.nats())
                .map(nats -> nats / FastMath.log(2))
                .toArray());
    }

    @Override
    public void multicastInput(Matrix covariance, double capacity, double streamShare) {
        json.add("capacity", Json.number(capacity));
        json.add("covariance", Json.matrix(covariance));
        json.add("stream_share", Json.number(streamShare));
    }

    @Override
    public void inputSpectrum(InputSpectrum spectrum) {
        List<Matrix> taps = spectrum.filter();
        json.add("capacity", Json.number(noise.bits(spectrum.capacity())));
        json.add("water_level", Json.number(spectrum.level()));
        json.add("band_share", Json.number(spectrum.wetShare()));
        json.add(
                "transmit_filter",
                taps.get(0).rows() == 1
                        ? Json.vector(Matrix.stack(taps))
                        : Json.array(taps.stream().map(Json::matrix)));
    }
}
