<?php

/**
 * Typical work for an instrumented build, which tells the compiler what to optimise: the benchmarks' workloads, and the
 * differential test's cases for breadth. It uses no copy of upstream.
 *
 * Usage: php -d extension=LIBRARY -d smarty_native.standalone=DIALECT train.php
 */

declare(strict_types=1);

namespace SmartyNative\Benches;

use Throwable;

require __DIR__ . '/autoload.php';

const CASES = __DIR__ . '/../tests/differential';
/** Most requests render a page once, so each Smarty object serves only a few renders. */
const OBJECTS = 12;

function train_on_workload(Workload $workload, bool $isSmarty2): void
{
    mkdir(($folder = Scratch::folder()) . '/templates');
    $workload->writeTemplates("$folder/templates", 1, $isSmarty2);
    $data = ($workload->data)(1);
    for ($object = 0; $object < OBJECTS; $object++) {
        $page = new SmartyPage($folder, $workload, $data, $isSmarty2);
        $length = strlen($page->render());
        $page->repeat($workload->task === Task::Compile ? 1 : intdiv(100_000, $length + 50));
    }
}

function train_on_case(string $class, string $file, string $folder): void
{
    $data = ['visit' => 1] + require CASES . '/data.php';
    for ($round = 0; $round < 4 * OBJECTS; $round++) {
        $smarty = new $class();
        $smarty->setTemplateDir([CASES . '/cases', CASES . '/partials'])->setConfigDir(CASES . '/partials');
        $smarty->setCompileDir("$folder/compiled")->setCacheDir("$folder/cache")->setCaching($round % 4 === 0);
        try {
            foreach ([basename($file), ($round % 2 ? 'string:' : 'eval:') . file_get_contents($file)] as $name) {
                $smarty->assign($data);
                $smarty->assign('visit', $round);
                $smarty->fetch($name);
            }
        } catch (Throwable) {
            // Some cases are meant to fail.
            return;
        }
    }
}

error_reporting(E_ERROR);
$dialect = ini_get('smarty_native.standalone');
class_exists($class = $dialect === '5' ? 'Smarty\Smarty' : 'Smarty');
foreach (array_map(Workload::named(...), Workload::names()) as $workload) {
    if ($dialect !== '2' || $workload->suitsSmarty2) {
        train_on_workload($workload, $dialect === '2');
    }
}
foreach ($dialect === '2' ? [] : glob(CASES . '/cases/*.tpl') as $file) {
    train_on_case($class, $file, Scratch::folder());
}
