package dflink.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A matrix as MATLAB has it between brackets: rows end at semicolons or line ends, and numbers at commas or spaces. */
public final class MatlabMatrix {
    private MatlabMatrix() {}

    /**
     * One row gives a list.
     *
     * @param linesAreRows false where only a list can be meant, which may run over several lines
     * @throws BadInputException with the problem alone, for the caller to say where it is
     */
    public static Tensor parse(String text, boolean linesAreRows) {
        String continued = text.replaceAll("\\.\\.\\.[ \\t]*\\n", " ");
        boolean hasCommas = text.contains(",");
        List<Complex> values = new ArrayList<>();
        int rows = 0;
        int width = 0;
        for (String row : continued.split(linesAreRows ? "[;\\n]" : ";", -1)) {
            int before = values.size();
            String[] cells = row.split(",", -1);
            for (int i = 0; i < cells.length; i++) {
                if (cells[i].isBlank() && i < cells.length - 1) {
                    throw new BadInputException("a comma has no number before it; write 0 there, or remove the comma");
                }
                addNumbers(cells[i], hasCommas, values);
            }
            int length = values.size() - before;
            if (length > 0 && rows > 0 && length != width) {
                throw new BadInputException(
                        "the rows are ragged: row " + rows + " has " + Numbers.counted(length, "number")
                                + " and row 0 has " + width + "; make them the same length"
                                + (linesAreRows && continued.strip().contains("\n")
                                        ? ". Each line is a row, unless it ends in ..."
                                        : ""));
            }
            if (values.size() > Tensors.MAX_NUMBERS) {
                throw new BadInputException("more than " + Tensors.MAX_NUMBERS + " numbers; save them as .npy or .mat");
            }
            rows += length > 0 ? 1 : 0;
            width = Math.max(width, length);
        }
        return Tensor.of(rows <= 1 ? List.of(width) : List.of(rows, width), values);
    }

    private static void addNumbers(String cell, boolean hasCommas, List<Complex> values) {
        List<String> words = Numbers.words(cell);
        Optional<Complex> whole = Numbers.complex(cell.replace('\n', ' '));
        if (words.size() == 2 && words.get(1).matches("[-+].*") && whole.isPresent() && !hasCommas) {
            throw new BadInputException(
                    "'" + cell.strip() + "' may be one number or two; remove the space, or put a comma in it");
        }
        whole.ifPresentOrElse(
                values::add,
                () -> words.forEach(word -> values.add(Numbers.complex(word)
                        .orElseThrow(() -> new BadInputException(
                                "expected a number such as 0.5 or 0.3-0.2j, but found " + Node.Text.quoted(word))))));
    }
}
