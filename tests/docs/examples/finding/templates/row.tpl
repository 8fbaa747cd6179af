<tr>
    <td><a onclick="greet('{$name}')">Greet</a></td>
</tr>
