<?php

/**
 * Checks the manual. `docs/testing.md` says what is checked, and how to mark an example.
 *
 * Usage: php run.php [EXTENSION COMMAND]
 * Without the built extension and `smarty-native` command, it checks only links and names.
 */

declare(strict_types=1);

use Docs\Example;
use Docs\Names;
use Docs\Project;
use Docs\Sandbox;

use function SmartyNative\Tests\expect;
use function SmartyNative\Tests\run_in_folder;

require __DIR__ . '/../support/autoload.php';
foreach (['Block', 'Page', 'Project', 'Names', 'Sandbox', 'Example'] as $class) {
    require __DIR__ . "/src/$class.php";
}

run_in_folder(function (string $folder) use ($argv): void {
    expect(in_array(count($argv), [1, 3], true), 'no arguments, or EXTENSION and COMMAND');
    $project = new Project(dirname(__DIR__, 2));
    $names = new Names($project);
    $problems = [...$names->problems()];
    $examples = [];
    foreach ($project->pages as $page) {
        array_push($examples, ...Example::allOn($page, $problems));
    }
    $unused = array_diff(glob(__DIR__ . '/examples/*'), array_map(fn (Example $it) => $it->folder, $examples));
    foreach ($unused as $example) {
        $problems[] = 'tests/docs/examples/' . basename($example) . ': no page uses this example';
    }

    if (isset($argv[1])) {
        $sandbox = new Sandbox($folder, realpath($argv[1]), realpath($argv[2]));
        array_push($problems, ...$names->wrongDefaults($sandbox->defaultSettings()));
        foreach ($examples as $example) {
            array_push($problems, ...$example->problems($sandbox));
        }
    }
    echo implode(array_map(fn (string $problem) => "$problem\n", $problems));
    expect(!$problems, 'no problems in the manual, and found ' . count($problems));
    $ran = isset($argv[1]) ? count($examples) . ' examples give their output' : 'the examples were not run';
    echo 'ok    ', count($project->pages), " pages name only what exists, and $ran\n";
});
