<?php

declare(strict_types=1);

use WidgetWorld\Application;
use WidgetWorld\Http\Request;
use WidgetWorld\Storage\DataFolder;

// PHP 8 deprecates some of what Smarty 2 does, such as calling strftime().
error_reporting(E_ALL & ~E_DEPRECATED);

require 'Smarty.class.php';
require __DIR__ . '/../src/autoload.php';

$data = new DataFolder(getenv('WIDGET_WORLD_DATA') ?: __DIR__ . '/../data');
$now = new DateTimeImmutable(getenv('WIDGET_WORLD_NOW') ?: 'now');

(new Application($data, $now))->answer(Request::fromGlobals())->send();
