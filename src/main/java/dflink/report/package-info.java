/** Internal. Results for people and scripts: tables, CSV, JSON and plots. */
@NullMarked
package dflink.report;

import org.jspecify.annotations.NullMarked;
