package dflink.data;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.config.ArrayKind;
import dflink.config.Node;
import dflink.config.Place;
import dflink.config.Reading;
import dflink.config.Tensor;
import dflink.config.Tensors;
import dflink.config.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Reads bytes as a campaign's {@code {file: ...}} would. */
final class Reads {
    private static final Map<String, Node> KEYS = new ConcurrentHashMap<>();

    private Reads() {}

    /** @param keys those beside the file's name, as the inside of a YAML flow mapping */
    static Reading read(byte[] bytes, String keys, ArrayKind kind) {
        Node mapping = KEYS.computeIfAbsent(
                keys, same -> Yaml.parse("{file: f, " + keys + "}", new Place("test", 0, ""), plain -> plain));
        return new DataFile(bytes, Optional.empty()).read((Node.Mapping) mapping, kind);
    }

    static List<Complex> values(Tensor tensor) {
        return IntStream.range(0, tensor.size())
                .mapToObj(i -> new Complex(tensor.re(i) + 0.0, tensor.im(i) + 0.0))
                .toList();
    }

    /** Axes of length 1 are left out, so that a row and a list compare equal. */
    static List<Integer> longAxes(Tensor tensor) {
        return tensor.shape().stream().filter(length -> length > 1).toList();
    }

    static void assertSame(Tensor found, Tensor expected, String what) {
        assertThat(values(found)).as(what).isEqualTo(values(expected));
        assertThat(longAxes(found)).as(what).isEqualTo(longAxes(expected));
    }

    static Tensor literal(String yaml, ArrayKind kind) {
        return Tensors.read(Yaml.parse(yaml, new Place("test", 1, "h"), plain -> plain), kind);
    }
}
