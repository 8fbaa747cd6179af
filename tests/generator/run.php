<?php

/**
 * Renders random templates on two engines, and reports where they differ: the extension and upstream Smarty, or the
 * extension with and without its fast paths.
 *
 *   --smarty PATH      upstream's Smarty.class.php, or the root of a copy (default: Debian's smarty4)
 *   --itself           compare the extension with itself; --smarty may then be 5, 4 or 2, for no copy at all
 *   --extension PATH   the built extension (default: target/release/libsmarty_native.so)
 *   --seed N           the first case (default: 1); a case depends only on its seed and the dialect
 *   --count N          how many cases to run (default: 1000)
 *   --show N           print one case in full, with both outcomes
 */

declare(strict_types=1);

namespace SmartyNative\Generator;

require __DIR__ . '/autoload.php';

const DEBIAN_SMARTY = '/usr/share/php/smarty4/Smarty.class.php';
const RELEASE_BUILD = __DIR__ . '/../../target/release/libsmarty_native.so';

$options = getopt('', ['smarty:', 'itself', 'extension:', 'seed:', 'count:', 'show:']);
$smarty = $options['smarty'] ?? DEBIAN_SMARTY;
$smarty = is_dir($smarty) ? "$smarty/libs/Smarty.class.php" : $smarty;
$extension = $options['extension'] ?? RELEASE_BUILD;

try {
    $comparison = new Comparison(
        isset($options['itself']) ? Engine::native($smarty, $extension, false) : Engine::upstream($smarty),
        Engine::native($smarty, $extension, true),
    );
    $passed = isset($options['show'])
        ? $comparison->show((int) $options['show'])
        : $comparison->run((int) ($options['seed'] ?? 1), (int) ($options['count'] ?? 1000));
} catch (\RuntimeException $problem) {
    fwrite(STDERR, $problem->getMessage() . "\n");
    exit(2);
}
exit($passed ? 0 : 1);
