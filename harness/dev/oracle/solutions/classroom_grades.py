def compute_avg(row, gradesD):
    seated = [student for student in row if student != -1]
    unknown = [student for student in seated if student not in gradesD]
    if unknown:
        return False, row.index(unknown[0]) + 1, unknown[0]
    if not seated:
        return True, -1.0, 0
    return True, round(sum(gradesD[student][1] for student in seated) / len(seated), 1), len(seated)


def list_avg_by_row(classroomL, stgradesD):
    results = [(number, *compute_avg(row, stgradesD)) for number, row in enumerate(classroomL, 1)]
    return (
        [(number, average, count) for number, ok, average, count in results if ok],
        [(number, seat, student) for number, ok, seat, student in results if not ok],
    )
