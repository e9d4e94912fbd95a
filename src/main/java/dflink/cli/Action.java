package dflink.cli;

import dflink.config.ValueType;
import dflink.config.ValueTypes;
import dflink.lanes.Kernel;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** A command, with the streams that it writes to. */
abstract class Action implements Callable<Integer> {
    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    static <T> T read(String flag, String value, ValueType<T> type) {
        return type.read(flag, value);
    }

    /** Whether {@code --kernel} asks for plain Java. Warns if the machine leaves no choice. */
    boolean isScalar(String kernel) {
        boolean scalar =
                read("--kernel", kernel, ValueTypes.choice("auto", "scalar")).equals("scalar");
        if (!scalar) {
            Kernel.handicap().ifPresent(reason -> err().println("dflink: warning: " + reason));
        }
        return scalar;
    }
}
