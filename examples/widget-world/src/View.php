<?php

declare(strict_types=1);

namespace WidgetWorld;

use Smarty;
use WidgetWorld\Http\Response;
use WidgetWorld\Storage\DataFolder;

/** Smarty, set up in a subclass as Smarty 2 applications do. */
final class View extends Smarty
{
    public function __construct(DataFolder $data)
    {
        parent::__construct();
        $this->template_dir = dirname(__DIR__) . '/templates';
        $this->plugins_dir[] = dirname(__DIR__) . '/plugins';
        $this->compile_dir = $data->folder('compiled');
        $this->cache_dir = $data->folder('cache');
        // Left alone, Smarty 2 hides the notices that templates raise.
        $this->error_reporting = error_reporting();
    }

    /** @param array<string, mixed> $variables */
    public function page(string $template, array $variables = [], int $status = 200): Response
    {
        $this->assign($variables);
        return Response::html($this->fetch($template), $status);
    }
}
