<tr>
    <td>{12|money}</td>
</tr>
