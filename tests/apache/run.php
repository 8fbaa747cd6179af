<?php

/**
 * The extension under mod_php. A graceful reload shuts PHP down and starts it again within Apache's first process,
 * while its children finish their requests.
 *
 * Usage: php run.php EXTENSION
 */

declare(strict_types=1);

namespace SmartyNative\Tests;

require __DIR__ . '/../support/autoload.php';

function expect_pages(Apache $apache, string $engine): void
{
    foreach (range(1, 10) as $round) {
        foreach ($engine === 'native' ? ['debian', '5', '4'] : ['debian'] as $smarty) {
            $page = (string) @file_get_contents("$apache->url/page.php?smarty=$smarty&name=visitor$round");
            expect($page === "$engine: Hello, VISITOR$round", "a page of Smarty $smarty", $page . $apache->log());
        }
    }
}

run_in_folder(function (string $folder) use ($argv): void {
    chmod($folder, 0777);
    copy(__DIR__ . '/page.php', "$folder/page.php");
    file_put_contents("$folder/hello.tpl", 'Hello, {$name|upper}');
    $on = ['extension' => realpath($argv[1])];
    $apache = new Apache($folder, $on);
    expect_pages($apache, 'native');

    $slow = stream_socket_client(strtr($apache->url, ['http' => 'tcp']));
    fwrite($slow, "GET /page.php?smarty=5&name=slow HTTP/1.0\r\n\r\n");
    for ($tries = 0; $tries < 1000 && !is_file("$folder/waiting"); $tries++) {
        usleep(10_000);
    }
    $apache->reloadGracefully($on);
    touch("$folder/reloaded");
    expect(str_ends_with($page = stream_get_contents($slow), 'Hello, SLOW'), 'a running request to finish', $page);
    expect_pages($apache, 'native');

    foreach ([[], $on, $on + ['smarty_native.enabled' => '0'], $on, $on] as $settings) {
        $apache->reloadGracefully($settings);
        expect_pages($apache, $settings === $on ? 'native' : 'upstream');
    }
    expect(!preg_match('/exit signal|PHP Warning|panic/', $apache->log()), 'a clean log', $apache->log());
    echo "Apache serves the same pages across six graceful reloads, with the extension on and off.\n";
});
