<?php

declare(strict_types=1);

namespace WidgetWorld\Pages;

use WidgetWorld\Http\{Request, Response};
use WidgetWorld\Storage\Widgets;
use WidgetWorld\View;

/** Its template has a fault on purpose, for smarty_native.escaping=guard to stop. */
final class SearchPage
{
    public function __construct(private readonly View $view, private readonly Widgets $widgets)
    {
    }

    public function show(Request $request): Response
    {
        $query = trim($request->query('q'));
        $matches = fn (object $widget): bool => mb_stripos("$widget->code $widget->name", $query) !== false;
        $found = array_values(array_filter($this->widgets->all(), $matches));
        return $this->view->page('search.tpl', ['query' => $query, 'widgets' => $found]);
    }
}
