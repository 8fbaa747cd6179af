<?php

/**
 * Renders the samples that arrive on standard input, with the Smarty that its first argument names and in the
 * folder that its second does. Answers go to descriptor 3, where no template's output can end up.
 */

declare(strict_types=1);

namespace SmartyNative\Generator;

require __DIR__ . '/autoload.php';
ctype_digit($argv[1]) ? new ($argv[1] === '5' ? 'Smarty\Smarty' : 'Smarty')() : require $argv[1];

$renderer = new Renderer($argv[2]);
$answers = fopen('php://fd/3', 'w');
$answer = static fn (mixed $message) => fwrite($answers, base64_encode(serialize($message)) . "\n");

register_shutdown_function(static function () use ($answer): void {
    if (error_get_last() !== null) {
        $answer(Outcome::ofFatalError(error_get_last()['message']));
    }
});

$answer([$renderer->version(), $renderer->isNative()]);
while (($request = fgets(STDIN)) !== false) {
    $answer($renderer->render(unserialize(base64_decode($request))));
}
