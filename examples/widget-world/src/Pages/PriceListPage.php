<?php

declare(strict_types=1);

namespace WidgetWorld\Pages;

use WidgetWorld\Http\Response;
use WidgetWorld\Storage\Widgets;
use WidgetWorld\View;

/** One cached copy serves everybody: what is personal in the header comes from {insert}. */
final class PriceListPage
{
    public function __construct(private readonly View $view, private readonly Widgets $widgets)
    {
    }

    public function show(): Response
    {
        $this->view->caching = 1;
        $this->view->cache_lifetime = 60 * 60;
        if (!$this->view->is_cached('prices.tpl')) {
            $this->view->assign('widgets', $this->widgets->all());
        }
        return $this->view->page('prices.tpl');
    }
}
