/**
 * The Java half of the Python package, which alone calls it. Java never calls Python: work runs in the background as a
 * {@link dflink.python.Job}, and the Python thread that started it fetches each call of a user's function.
 */
@NullMarked
package dflink.python;

import org.jspecify.annotations.NullMarked;
